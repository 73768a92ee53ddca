# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/sitronix,st7920.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7920 graphic LCD modules

maintainers:
  - The glcd project <glcd@example.org>

description:
  The ST7920 drives 128x64 dots, or 32 rows of up to 256; two of them,
  one above the other, drive 64 such rows. Its PSB pin chooses
  between a serial interface, for which the node is a child of an SPI
  controller, and a 6800 bus of 4 or 8 bits. The serial select is active high.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - bolymin,bg12864b
              - crystalfontz,cfag12864s
              - midas,144x32
          - const: sitronix,st7920
      - const: sitronix,st7920

  reg:
    maxItems: 1

  command-time-ns:
    default: 72000

  data-gpios:
    oneOf:
      - description: DB4 to DB7.
        minItems: 4
        maxItems: 4
      - description: DB0 to DB7.
        minItems: 8
        maxItems: 8

  data-time-ns:
    default: 72000

  enable-gpios:
    minItems: 1
    items:
      - description: E, or with two chips the upper one's
      - description: The lower one's E

  rs-gpios:
    maxItems: 1
    description: RS, which is high for data.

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
        enum: [16, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256]
      vactive:
        $ref: /schemas/types.yaml#/definitions/uint32
        enum: [32, 64]

  spi-cpha: true
  spi-cpol: true
  spi-cs-high: true

  spi-max-frequency:
    minimum: 62500
    maximum: 1666666

required:
  - compatible

allOf:
  - $ref: glcd-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      required:
        - reg
    then:
      properties:
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
        strobe-time-ns: false
    else:
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios
  - if:
      not:
        required:
          - enable-gpios
        properties:
          enable-gpios:
            minItems: 2
            maxItems: 2
    then:
      properties:
        panel-timing:
          if:
            properties:
              vactive:
                const: 64
          then:
            properties:
              hactive:
                const: 128

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "sitronix,st7920";
            reg = <0>;
            spi-cs-high;
            spi-max-frequency = <800000>;
            command-time-ns = <45000>;
            data-time-ns = <20000>;

            panel-timing {
                hactive = <192>;
                vactive = <32>;
            };
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "bolymin,bg12864b", "sitronix,st7920";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        backlight = <&backlight>;
        vdd-supply = <&lcd_5v>;
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "crystalfontz,cfag12864s", "sitronix,st7920";
        data-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        rw-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
        rotation = <180>;
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "midas,144x32", "sitronix,st7920";
        data-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
    };
