# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/power/supply/ti,bq27501.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: TI bq27500, bq27501 and bq27530-G1 fuel gauges

maintainers:
  - The bq-power project <bq-power@example.org>

description:
  Impedance Track fuel gauges for one lithium cell, on the system's side of the
  pack connector. The bq27530 can also drive a bq2416x charger over a bus of its
  own; that charger has no node.

properties:
  compatible:
    enum:
      - ti,bq27500
      - ti,bq27500-1
      - ti,bq27501
      - ti,bq27530

  reg:
    const: 0x55

  interrupts:
    maxItems: 1
    description:
      The SOC_INT pin of a bq27530, which pulses low, or the BAT_LOW pin of the
      others, which is high while the battery is low.

  wakeup-source: true

  monitored-battery:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The simple-battery node of the cell.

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

  '#thermal-sensor-cells':
    description: Makes the cell's temperature a sensor for thermal zones.
    const: 0

  power-supplies:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 4
    items:
      maxItems: 1
    description:
      The chargers that feed the cell, apart from a bq2416x behind the gauge.
      A bq27530 that drives a bq2416x may name its USB port, whose offer the
      USB input then follows.

  input-current-limit-microamp:
    description:
      What the USB input of a bq2416x behind the gauge may draw from any source.
      It is rounded down to 100, 150, 500, 800, 900 or 1500 mA.
    minimum: 100000
    maximum: 1500000

  nvmem-layout:
    type: object
    description: Cells in the manufacturer information blocks.

  ti,battery-always-present:
    type: boolean
    description:
      The cell cannot be removed and BI/TOUT does not detect it, so the host
      has to tell the gauge that it is there.

  ti,hibernate-at-power-off:
    type: boolean
    description:
      The gauge may hibernate while the system is off. It then counts no charge
      until the host addresses it, and a bq27501 negates BAT_GD. Not for boards
      that need BAT_GD or the gauge's charger control to start or to charge.

  shunt-resistor-micro-ohms:
    description:
      The sense resistor. The gauge leaves the factory set for 10000.
    minimum: 1000
    maximum: 47000

  ti,sleep-plus:
    type: boolean
    description:
      The gauge keeps its fast oscillator running while it sleeps, and so
      does not stretch the clock for traffic to other devices. It still stretches
      the clock for its own.

required:
  - compatible
  - reg

allOf:
  - if:
      properties:
        compatible:
          not:
            contains:
              const: ti,bq27530
    then:
      properties:
        input-current-limit-microamp: false
        ti,battery-always-present: false

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        fuel-gauge@55 {
            compatible = "ti,bq27501";
            reg = <0x55>;
            monitored-battery = <&battery>;
            power-supplies = <&charger>;
            ti,charge-zones = <(-5) 10 300000 4200000>;
            #thermal-sensor-cells = <0>;
        };
    };
  - |
    #include <dt-bindings/interrupt-controller/irq.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        fuel-gauge@55 {
            compatible = "ti,bq27530";
            reg = <0x55>;
            interrupt-parent = <&gpio1>;
            interrupts = <7 IRQ_TYPE_EDGE_FALLING>;
            wakeup-source;
            monitored-battery = <&battery>;
            ti,battery-always-present;
        };
    };
