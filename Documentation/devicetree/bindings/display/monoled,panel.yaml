# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/monoled,panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Monochrome OLED panels with an SSD1306-family controller

# The meta-schema requires the key, and the project has no mail address.
maintainers: []

description: |
  A compatible here names a whole panel: controller and glass. Its size selects
  the offsets, COM wiring and current reference of the usual glass of that
  size, so the picture is upright with no further property.

  The panel is a child of an I2C or SPI controller, or, with data-gpios, a
  platform device on an 8-bit 8080 or 6800 bus made of GPIOs.

properties:
  compatible:
    description:
      monoled,auto-panel is for I2C only. It is an SH1106 or SH1107 if its RAM
      can be read back, and otherwise an SSD1306.
    enum:
      # "make tables" writes this list (binding-compatibles).
      - monoled,auto-panel
      - monoled,ssd1306-panel
      - monoled,ssd1315-panel
      - monoled,ssd1309-panel
      - monoled,ssd1305-panel
      - monoled,ssd1316-panel
      - monoled,sh1106-panel
      - monoled,sh1107-panel
      - monoled,ssd1312-panel
      - monoled,ssd1307-panel
      - monoled,ch1115-panel
      - monoled,ch1116-panel
      - orientdisplay,aom12864a0
      - midas,mcot128064by

  reg:
    maxItems: 1

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Up to the chip's limit, which is 4 or 10 MHz.

  spi-cpha: true
  spi-cpol: true

  monoled,spi-3wire:
    type: boolean
    description: There is no D/C line; a ninth bit leads each byte.

  reset-gpios:
    maxItems: 1
    description: RES#, driven as active low whatever the flags say.

  monoled,reset-active-high:
    type: boolean
    description: An inverter stands between the GPIO and RES#.

  dc-gpios:
    maxItems: 1
    description: D/C#, high for data. For 4-wire SPI and the parallel buses.

  data-gpios:
    minItems: 8
    maxItems: 8
    description: D0 to D7 of a parallel bus.

  cs-gpios:
    maxItems: 1
    description: CS# of a parallel bus, active low, unless it is tied low.

  wr-gpios:
    maxItems: 1
    description: WR# of an 8080 bus, active low.

  rd-gpios:
    maxItems: 1
    description: RD# of an 8080 bus, active low, unless it is tied high.

  enable-gpios:
    maxItems: 1
    description: E of a 6800 bus, active high.

  rw-gpios:
    maxItems: 1
    description: R/W# of a 6800 bus, unless it is tied low.

  vdd-supply:
    description: The logic supply.

  vbat-supply:
    description: The charge pump's input.

  vcc-supply:
    description: The glass's supply, where no charge pump makes it.

  pwms:
    maxItems: 1
    description: Runs at half duty to make an SSD1307's VCC.

  monoled,external-vcc:
    type: boolean
    description: Keep the charge pump off. Implied for chips that have none.

  monoled,converter:
    type: boolean
    description:
      The board has the coil for an SH1107's own DC-DC converter, and relies on
      that. Its input is vbat-supply.

  monoled,pump-microvolt:
    description: The charge pump's output.

  monoled,iref-microamp:
    description: The internal current reference, or 0 for a resistor on IREF.

  monoled,vcomh:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The argument of command DB, from the chip's table.
    maximum: 255

  width-mm:
    description: The lit area's width, before rotation.
    minimum: 1
    maximum: 1000

  height-mm:
    description: The lit area's height, before rotation.
    minimum: 1
    maximum: 1000

  # "make tables" writes these, up to solomon,width (binding-settings).
  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Degrees by which the picture is turned clockwise.
    enum: [0, 90, 180, 270]
    default: 0

  monoled,mirror-x:
    type: boolean
    description: Swap the picture's left and right, before the rotation.

  monoled,mirror-y:
    type: boolean
    description: Swap the picture's top and bottom, before the rotation.

  monoled,invert:
    type: boolean
    description: Swap lit and dark.

  monoled,dither:
    type: boolean
    description: Show greys as an ordered dither, in place of the threshold.

  monoled,threshold:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The darkest grey that lights a pixel.
    minimum: 1
    maximum: 255
    default: 128

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How bright the panel is; 0 is dim, not off.
    minimum: 0
    maximum: 255

  monoled,refresh-interval-sec:
    description: Seconds in which settings and picture are sent again; 0 is never.
    minimum: 0
    maximum: 3600
    default: 10

  monoled,refresh-all:
    type: boolean
    description: Refresh the contrast of an SH or CH chip too, which may make it blink.

  monoled,hardware-scroll:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Scroll by the chip's start line, if it has one, which sends far less.
    minimum: 0
    maximum: 1
    default: 1

  monoled,keep-picture:
    type: boolean
    description: Leave the last picture lit at power-off and removal.

  monoled,fb-bpp:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Bits for each pixel in /dev/fbN.
    enum: [1, 16, 32]
    default: 32

  monoled,ignore-nak:
    type: boolean
    description: The I2C module never acknowledges.

  monoled,desktop:
    type: boolean
    description: Offer the panel to compositors as a monitor.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Columns of the glass.
    minimum: 1
    maximum: 132
    default: 128

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Rows of the glass; by default, those of the chip's usual glass. On an
      SH1107, 128x64 and 128x80 are 64x128 and 80x128 glass with the picture
      turned clockwise by 90 degrees.
    minimum: 1
    maximum: 128

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The first RAM column that is shown.
    maximum: 131

  solomon,page-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The first RAM page that is written.
    maximum: 15
    default: 0

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The argument of command D3, which shifts the scanned lines.
    maximum: 127

  solomon,segment-no-remap:
    type: boolean
    description: RAM column 0 drives SEG0.

  solomon,com-invdir:
    type: boolean
    description: Has no effect, as these panels are upright without it.

  solomon,com-seq:
    type: boolean
    description:
      The rows are wired to the COM pads in sequence. On SSD1307, SSD1312 and
      SSD1316, this and the next two are about columns and segment pads.

  monoled,com-alt:
    type: boolean
    description: The rows are wired to the two banks of COM pads in turn.

  solomon,com-lrremap:
    type: boolean
    description: The two banks of COM pads are swapped.

  solomon,prechargep1:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The low nibble of command D9, in clocks.
    minimum: 1
    maximum: 15

  solomon,prechargep2:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The high nibble of command D9, in clocks.
    minimum: 1
    maximum: 15

  solomon,dclk-div:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Divides the oscillator.
    minimum: 1
    maximum: 16

  solomon,dclk-frq:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Trims the oscillator; more is faster.
    maximum: 15

  solomon,lookup-table:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description: SSD1305's drive pulses for bank 0 and colours A to C, less one.
    minItems: 4
    maxItems: 4
    items:
      minimum: 31
      maximum: 63

  solomon,area-color-enable:
    type: boolean
    description: SSD1305's area colour mode.

  solomon,low-power:
    type: boolean
    description: SSD1305's low-power mode. 128x32 glass has it anyway.

required:
  - compatible

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]
  cs-gpios: [data-gpios]
  wr-gpios: [data-gpios]
  rd-gpios: [wr-gpios]
  enable-gpios: [data-gpios]
  rw-gpios: [enable-gpios]
  monoled,reset-active-high: [reset-gpios]

allOf:
  - if:
      required:
        - data-gpios
    then:
      properties:
        reg: false
        spi-max-frequency: false
        monoled,spi-3wire: false
        monoled,ignore-nak: false
      required:
        - dc-gpios
      oneOf:
        - required: [wr-gpios]
        - required: [enable-gpios]
    else:
      required:
        - reg

  - if:
      required:
        - spi-max-frequency
    then:
      properties:
        monoled,ignore-nak: false
      oneOf:
        - required: [dc-gpios]
        - required: ['monoled,spi-3wire']

  - if:
      required:
        - monoled,converter
    then:
      properties:
        monoled,external-vcc: false

  - if:
      required:
        - solomon,com-seq
    then:
      properties:
        monoled,com-alt: false

  - if:
      properties:
        compatible:
          contains:
            const: monoled,auto-panel
    then:
      properties:
        spi-max-frequency: false
        dc-gpios: false
        monoled,spi-3wire: false

  # "make tables" writes the rest of this list (binding-limits).
  - if:
      properties:
        compatible:
          enum:
            - monoled,auto-panel
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 128
          minimum: 16
        solomon,col-offset:
          maximum: 127
        solomon,page-offset:
          maximum: 15
        solomon,com-offset:
          maximum: 127
        monoled,iref-microamp:
          enum: [0, 19, 30]
        monoled,pump-microvolt:
          enum: [7500000]
        monoled,converter: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,ssd1306-panel
            - orientdisplay,aom12864a0
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 64
          minimum: 16
        solomon,col-offset:
          maximum: 127
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        monoled,iref-microamp:
          enum: [0, 19, 30]
        monoled,pump-microvolt:
          enum: [7500000]
        monoled,vcomh:
          enum: [0x00, 0x20, 0x30]
        monoled,converter: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,ssd1315-panel
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 64
          minimum: 16
        solomon,col-offset:
          maximum: 127
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        monoled,iref-microamp:
          enum: [0, 19, 30]
        monoled,pump-microvolt:
          enum: [7500000, 8500000, 9000000]
        monoled,vcomh:
          enum: [0x00, 0x10, 0x20, 0x30]
        monoled,converter: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,ssd1309-panel
            - midas,mcot128064by
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 64
          minimum: 16
        solomon,col-offset:
          maximum: 127
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        monoled,iref-microamp: false
        monoled,pump-microvolt: false
        monoled,vcomh:
          enum: [0x00, 0x34, 0x3c]
        monoled,converter: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,ssd1305-panel
    then:
      properties:
        solomon,width:
          maximum: 132
        solomon,height:
          maximum: 64
          minimum: 16
        solomon,col-offset:
          maximum: 131
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        monoled,iref-microamp: false
        monoled,pump-microvolt: false
        monoled,vcomh:
          enum: [0x00, 0x34, 0x3c]
        monoled,converter: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,ssd1316-panel
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 39
          minimum: 9
        solomon,col-offset:
          maximum: 127
        solomon,page-offset:
          maximum: 4
        solomon,com-offset:
          maximum: 38
        monoled,iref-microamp:
          enum: [0, 10]
        monoled,pump-microvolt:
          enum: [7500000, 9000000]
        monoled,vcomh:
          enum: [0x00, 0x20, 0x30]
        monoled,converter: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,sh1106-panel
    then:
      properties:
        solomon,width:
          maximum: 132
        solomon,height:
          maximum: 64
          minimum: 1
        solomon,col-offset:
          maximum: 131
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        monoled,iref-microamp: false
        monoled,pump-microvolt:
          enum: [6400000, 7400000, 8000000, 9000000]
        monoled,converter: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,sh1107-panel
    then:
      properties:
        solomon,width:
          enum: [128, 64, 80, 96]
        solomon,height:
          enum: [128, 64, 80, 96]
        solomon,col-offset:
          maximum: 127
        solomon,page-offset:
          maximum: 15
        solomon,com-offset:
          maximum: 127
        monoled,iref-microamp: false
        monoled,pump-microvolt: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,ssd1312-panel
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 64
          minimum: 16
        solomon,col-offset:
          maximum: 127
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        monoled,iref-microamp:
          enum: [0, 10]
        monoled,pump-microvolt:
          enum: [7500000, 9000000]
        monoled,vcomh:
          enum: [0x00, 0x10, 0x20, 0x30]
        monoled,converter: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,ssd1307-panel
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 39
          minimum: 16
        solomon,col-offset:
          maximum: 127
        solomon,page-offset:
          maximum: 4
        solomon,com-offset:
          maximum: 38
        monoled,iref-microamp: false
        monoled,pump-microvolt: false
        monoled,vcomh:
          enum: [0x00, 0x20, 0x30]
        monoled,converter: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,ch1115-panel
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 64
          minimum: 1
        solomon,col-offset:
          maximum: 127
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        monoled,iref-microamp: false
        monoled,pump-microvolt:
          enum: [7400000, 8000000, 9000000, 10000000]
        monoled,converter: false
        pwms: false

  - if:
      properties:
        compatible:
          enum:
            - monoled,ch1116-panel
    then:
      properties:
        solomon,width:
          maximum: 132
        solomon,height:
          maximum: 64
          minimum: 1
        solomon,col-offset:
          maximum: 131
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        monoled,iref-microamp: false
        monoled,pump-microvolt:
          enum: [7400000, 8000000, 9000000]
        monoled,converter: false
        pwms: false

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@3c {
            compatible = "monoled,auto-panel";
            reg = <0x3c>;
        };

        oled@3d {
            compatible = "monoled,ssd1315-panel";
            reg = <0x3d>;
            solomon,height = <32>;
            rotation = <180>;
            monoled,pump-microvolt = <9000000>;
            monoled,iref-microamp = <30>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@0 {
            compatible = "midas,mcot128064by";
            reg = <0>;
            spi-max-frequency = <8000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&oled_3v3>;
            vcc-supply = <&oled_12v5>;
        };

        oled@1 {
            compatible = "monoled,ssd1305-panel";
            reg = <1>;
            spi-max-frequency = <4000000>;
            monoled,spi-3wire;
            solomon,lookup-table = /bits/ 8 <63 63 63 63>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    oled {
        compatible = "orientdisplay,aom12864a0";
        data-gpios = <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>,
                     <&gpio 8 0>, <&gpio 9 0>, <&gpio 10 0>, <&gpio 11 0>;
        dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
    };
