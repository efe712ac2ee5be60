package io.dovetail.core.data;

import java.util.HexFormat;

/** Hexadecimal text as UTF-8 bytes, which is how a binary value is held; no string is made. */
public enum Hex {
  LOWER("0123456789abcdef"),
  UPPER("0123456789ABCDEF");

  private final String digits;

  Hex(String digits) {
    this.digits = digits;
  }

  public void add(byte[] bytes, int from, int to, ColumnBuilder column) {
    byte[] text = new byte[Math.multiplyExact(2, to - from)];
    for (int i = 0; i < to - from; i++) {
      text[2 * i] = (byte) digits.charAt((bytes[from + i] >> 4) & 0xf);
      text[2 * i + 1] = (byte) digits.charAt(bytes[from + i] & 0xf);
    }
    column.addBytes(text, 0, text.length);
  }

  /** Takes either case. Throws {@link IllegalArgumentException} for other text. */
  public static byte[] parse(byte[] text, int from, int to) {
    if ((to - from) % 2 != 0) {
      throw new IllegalArgumentException("an odd number of hexadecimal digits");
    }
    byte[] bytes = new byte[(to - from) / 2];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] =
          (byte)
              (HexFormat.fromHexDigit(text[from + 2 * i] & 0xff) << 4
                  | HexFormat.fromHexDigit(text[from + 2 * i + 1] & 0xff));
    }
    return bytes;
  }
}
