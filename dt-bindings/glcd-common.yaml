# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/glcd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of monochrome graphic LCD modules

maintainers:
  - The glcd project <glcd@example.org>

properties:
  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight device.

  command-time-ns:
    description:
      The time that the chip is given after a command, and at every change
      between commands and data. The default is the datasheet's.
    minimum: 1000
    maximum: 500000

  data-time-ns:
    description: The time that the chip is given after a data byte.
    minimum: 1000
    maximum: 500000

  height-mm:
    description: The height of the active area, before rotation.
    minimum: 1
    maximum: 1000

  width-mm:
    description: The width of the active area, before rotation.
    minimum: 1
    maximum: 1000

  panel-timing:
    type: object
    description:
      The size in dots. The chips make their own timing, so any other property
      of this node has no effect.
    additionalProperties: true
    required:
      - hactive
      - vactive

  reset-gpios:
    maxItems: 1
    description: The reset pin, which is active low.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The degrees counter-clockwise by which the glass is mounted.
    enum: [0, 90, 180, 270]

  strobe-time-ns:
    description:
      The least time for each of set-up, pulse and hold around a strobe of the
      parallel bus, which long cables need.
    minimum: 100
    maximum: 50000

  vdd-supply:
    description: The supply of the logic.

additionalProperties: true
