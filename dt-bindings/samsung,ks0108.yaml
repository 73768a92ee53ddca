# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/samsung,ks0108.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung KS0108 and Neotec NT7108 graphic LCD modules

maintainers:
  - The glcd project <glcd@example.org>

description:
  One to four chips of 64x64 dots stand side by side, on one 6800 bus of 8 bits.

properties:
  compatible:
    oneOf:
      - items:
          - const: bolymin,bg12864a
          - const: samsung,ks0108
      - const: samsung,ks0108

  command-time-ns:
    default: 28000

  cs-gpios:
    description:
      One select for each chip, from left to right; or the inputs of the gate
      that samsung,select-codes describes. Boards differ in their polarity.
    minItems: 1
    maxItems: 4

  data-gpios:
    description: DB0 to DB7.
    minItems: 8
    maxItems: 8

  data-time-ns:
    default: 28000

  enable-gpios:
    maxItems: 1
    description: E.

  rs-gpios:
    maxItems: 1
    description: D/I, which is high for data.

  rw-gpios:
    maxItems: 1
    description:
      R/W. Leave it out and ground the pin if the host cannot take the
      voltage of the module, which is then never read.

  panel-timing:
    type: object
    additionalProperties: true
    properties:
      hactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        enum: [64, 128, 192, 256]
      vactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        const: 64

  samsung,select-codes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      For a board that decodes its selects, a different number for each chip,
      from left to right. Bit i is the logical level of line i of cs-gpios.
    minItems: 1
    maxItems: 4
    items:
      maximum: 15

required:
  - compatible
  - cs-gpios
  - data-gpios
  - enable-gpios
  - rs-gpios

allOf:
  - $ref: glcd-common.yaml#
  - if:
      not:
        anyOf:
          - required:
              - panel-timing
          - required:
              - samsung,select-codes
    then:
      properties:
        cs-gpios:
          minItems: 2
          maxItems: 2

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "bolymin,bg12864a", "samsung,ks0108";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 13 GPIO_ACTIVE_LOW>, <&gpio 19 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,ks0108";
        data-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>, <&gpio 9 GPIO_ACTIVE_HIGH>,
                     <&gpio 10 GPIO_ACTIVE_HIGH>, <&gpio 11 GPIO_ACTIVE_HIGH>,
                     <&gpio 12 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 14 GPIO_ACTIVE_HIGH>, <&gpio 15 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 7 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>;
        samsung,select-codes = <0 2 1>;

        panel-timing {
            hactive = <192>;
            vactive = <64>;
        };
    };
