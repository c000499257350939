# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/power/supply/ti,bq25601.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: TI bq25601 battery charger and its relatives

maintainers:
  - The bq-power project <bq-power@example.org>

description:
  A switching charger for one lithium cell, with a power path and a boost for
  USB OTG. A setting of the input or the system rail that has no default stays
  as the boot loader left it when its property is absent.

properties:
  compatible:
    oneOf:
      - enum:
          - sgmicro,sgm41511
          - ti,bq25600
          - ti,bq25600d
          - ti,bq25601
          - ti,bq25601d
      - const: sgm,sgm41511
        deprecated: true
      - items:
          - const: sgmicro,sgm41511
          - const: ti,bq25601

  reg:
    const: 0x6b

  interrupts:
    description: The INT pin. It pulses low, so use the falling edge.
    maxItems: 1

  wakeup-source:
    description: A plug wakes the system.
    type: boolean

  system-power-controller:
    description: A power-off disconnects the battery, by ship mode.
    type: boolean

  monitored-battery:
    description:
      The simple-battery node with the cell's limits. Without it, charging
      starts with the settings that the chip is found with.
    $ref: /schemas/types.yaml#/definitions/phandle

  ti,charge-zones:
    description:
      Spans of temperature in which the cell may take less than its battery node
      gives. Where rows overlap, the lowest values hold.
    $ref: /schemas/types.yaml#/definitions/int32-matrix
    minItems: 1
    maxItems: 8
    items:
      items:
        - description: the lowest temperature of the zone, in degrees Celsius
        - description: the highest temperature of the zone
        - description: the most charge current there, in microamperes
          minimum: 0
          maximum: 100000000
        - description: the most charge voltage there, in microvolts
          minimum: 0
          maximum: 5000000

  ti,thermistor-celsius:
    description:
      The TS pin has a thermistor at the cell, and its resistors make the chip
      stop charging outside this span.
    items:
      - description: the temperature below which the chip does not charge
      - description: the temperature above which the chip does not charge

  power-supplies:
    description:
      The ports that feed VBUS, by their controllers or their USB connectors.
      The input current follows what they offer.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    items:
      maxItems: 1

  ce-gpios:
    description:
      The /CE pin, where the host drives it. Active means that charging is
      allowed, so a direct wire is GPIO_ACTIVE_LOW.
    maxItems: 1

  '#cooling-cells':
    description:
      Makes the charger a cooling device, from state 0 (full current) to 4
      (no charging).
    const: 2

  input-current-limit-microamp:
    description:
      The most to draw from VBUS, rounded down to 100 mA. It does not raise the
      current from a source that is detected as a USB host.
    minimum: 100000
    maximum: 3200000

  input-voltage-limit-microvolt:
    description:
      The chip draws less rather than let VBUS sag below this. Rounded down
      to 100 mV.
    minimum: 3900000
    maximum: 5400000

  ti,input-voltage-track-microvolt:
    description:
      Keeps the input voltage limit at least this far above the cell; 0 is off.
    enum: [0, 200000, 250000, 300000]

  ti,input-overvoltage-microvolt:
    description: An input above this is cut off.
    enum: [5500000, 6500000, 10500000, 14000000]

  ti,minimum-system-microvolt:
    description: What the system rail is held at while the cell is below it.
    enum: [2600000, 2800000, 3000000, 3200000, 3400000, 3500000, 3600000,
           3700000]

  ti,watchdog-timeout-ms:
    description:
      The chip returns to its own defaults when the host is silent this long;
      0 is off.
    enum: [0, 40000, 80000, 160000]
    default: 0

  ti,safety-timer-sec:
    description:
      A fast charge that lasts longer is a fault, unless the cell has taken less
      than it can hold; 0 is off.
    enum: [0, 18000, 36000]
    default: 36000

  ti,top-off-timer-sec:
    description: How long to go on after the termination current is reached.
    enum: [0, 900, 1800, 2700]
    default: 0

  ti,recharge-offset-microvolt:
    description: A full cell is charged again once it has dropped this far.
    enum: [100000, 200000]
    default: 100000

  ti,jeita-cool-current-percent:
    description:
      The share of the charge current that the chip gives a cell that its
      thermistor finds cool.
    enum: [20, 50]
    default: 20

  ti,thermal-regulation-celsius:
    description: The chip lowers the current to keep its die below this.
    enum: [90, 110]
    default: 110

  ti,boost-cutoff-microvolt:
    description: The boost stops when the cell falls below this.
    enum: [2500000, 2800000]
    default: 2800000

  ti,psel-tied:
    description:
      PSEL is tied high or low, or D+ and D- are not connected, so the chip's
      detection says nothing about the source.
    type: boolean

  ti,jeita-warm-full-voltage:
    description: Charge a warm cell to the full voltage instead of 4.1 V.
    type: boolean

  ti,disable-timer-slowdown:
    description:
      The safety timer runs at full speed even while the current is held back.
    type: boolean

  ti,disable-pfm:
    description: Switch at a fixed frequency at light load too.
    type: boolean

  ti,disable-stat-pin:
    description: Do not drive the STAT pin.
    type: boolean

  ti,disable-qon-reset:
    description: A long press on /QON does not cycle the system's power.
    type: boolean

  ti,input-fet-full-on:
    description:
      Keep the input FET fully on at low input limits too, which loses less
      but measures the current less exactly.
    type: boolean

  usb-otg-vbus:
    description:
      The boost, from 4.85 to 5.3 V in steps of 150 mV, limited to 0.5 or 1.2 A.
    type: object
    $ref: /schemas/regulator/regulator.yaml#
    unevaluatedProperties: false

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        charger@6b {
            compatible = "ti,bq25601";
            reg = <0x6b>;
            interrupt-parent = <&gpio1>;
            interrupts = <7 IRQ_TYPE_EDGE_FALLING>;
            wakeup-source;
            monitored-battery = <&battery>;
            ti,charge-zones = <0 10 300000 4200000>, <45 60 1000000 4100000>;
            ti,thermistor-celsius = <0 60>;
            power-supplies = <&usb_port>;
            ce-gpios = <&gpio1 8 GPIO_ACTIVE_LOW>;
            #cooling-cells = <2>;
            input-current-limit-microamp = <1500000>;
            input-voltage-limit-microvolt = <4500000>;
            ti,input-voltage-track-microvolt = <200000>;
            ti,input-overvoltage-microvolt = <6500000>;
            ti,minimum-system-microvolt = <3500000>;
            ti,watchdog-timeout-ms = <80000>;
            ti,safety-timer-sec = <18000>;
            ti,top-off-timer-sec = <900>;
            ti,recharge-offset-microvolt = <200000>;
            ti,jeita-cool-current-percent = <20>;
            ti,thermal-regulation-celsius = <90>;
            ti,boost-cutoff-microvolt = <2800000>;
            ti,disable-stat-pin;

            usb-otg-vbus {
                regulator-name = "usb-vbus";
                regulator-min-microvolt = <5000000>;
                regulator-max-microvolt = <5150000>;
            };
        };
    };
