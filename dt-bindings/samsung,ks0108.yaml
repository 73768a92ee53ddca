# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/samsung,ks0108.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung KS0108 and Neotec NT7108 graphic LCD modules

maintainers:
  - The glcd project <glcd@example.org>

description:
  Two chips of 64x64 dots stand side by side, on one 6800 bus of 8 bits.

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
    description: Boards differ in the order and the polarity of the selects.
    items:
      - description: The left chip's select
      - description: The right chip's select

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
        const: 128
      vactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        const: 64

required:
  - compatible
  - cs-gpios
  - data-gpios
  - enable-gpios
  - rs-gpios

allOf:
  - $ref: glcd-common.yaml#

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
