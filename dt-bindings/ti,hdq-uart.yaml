# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/w1/ti,hdq-uart.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HDQ line on a serial port

maintainers:
  - The bq-power project <bq-power@example.org>

description:
  TI's one-wire gauge bus, made of a UART whose TX pulls the line low through an
  open drain and whose RX is connected to the line. The UART has to do 19200
  baud, and either 51200 baud or 57600 baud with even parity. This node is the
  child of the UART's node.

properties:
  compatible:
    const: ti,hdq-uart

  current-speed:
    description:
      The rate to use, which also decides the frame. 51200 baud has no parity
      bit, and needs a clock that gives 50100 to 52600 baud. 57600 baud has even
      parity. Without this property, the rate is chosen by timing the port.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [51200, 57600]

patternProperties:
  '^(fuel-)?gauge$':
    description: The gauge in the pack, of which there is one at most.
    type: object
    required:
      - compatible

required:
  - compatible

additionalProperties: false

examples:
  - |
    serial {
        hdq {
            compatible = "ti,hdq-uart";

            fuel-gauge {
                compatible = "ti,bq26500";
                shunt-resistor-micro-ohms = <20000>;
            };
        };
    };
