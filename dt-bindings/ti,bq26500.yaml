# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/power/supply/ti,bq26500.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: TI bq26500 and bq26501 fuel gauges

maintainers:
  - The bq-power project <bq-power@example.org>

description:
  A coulomb counter inside a single-cell battery pack, reached over HDQ. The bus
  has one device and no addresses, so the node is the only child of the HDQ
  controller's node and has no reg. It describes the slot, which may be empty.

properties:
  compatible:
    enum:
      - ti,bq26500
      - ti,bq26501

  shunt-resistor-micro-ohms:
    description:
      The pack's sense resistor. Without it, charge and current are not known.
    minimum: 1000
    maximum: 1000000

  monitored-battery:
    description: The simple-battery node of the cell.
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

  '#thermal-sensor-cells':
    description: Makes the cell's temperature a sensor for thermal zones.
    const: 0

  power-supplies:
    description: The chargers that feed the pack.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    items:
      maxItems: 1

  gpio-controller: true

  '#gpio-cells':
    const: 2

  gpio-line-names:
    maxItems: 1

  vpp-supply:
    description:
      A switched supply of 20 to 22 V on the GPIO pin, which programs the
      EEPROM. Only a pack fixture has one. It must be off at boot and feed
      nothing else.

required:
  - compatible

dependencies:
  gpio-controller: ['#gpio-cells']

additionalProperties: false

examples:
  - |
    hdq {
        fuel-gauge {
            compatible = "ti,bq26501";
            shunt-resistor-micro-ohms = <20000>;
            monitored-battery = <&battery>;
            power-supplies = <&charger>;
            gpio-controller;
            #gpio-cells = <2>;
            gpio-line-names = "pack-led";
        };
    };
  - |
    hdq {
        fuel-gauge {
            compatible = "ti,bq26500";
            shunt-resistor-micro-ohms = <20000>;
            vpp-supply = <&fixture_21v>;
        };
    };
