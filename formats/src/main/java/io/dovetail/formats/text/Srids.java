package io.dovetail.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.crs.ReferenceSystem;
import io.dovetail.core.data.ForeignWkb;
import java.util.HexFormat;

/** Finds the SRID of PostGIS's extended text and binary. */
final class Srids {
  private static final int HAS_SRID = 0x20000000;

  private Srids() {}

  /** 0 if the text has none. */
  static int of(byte[] text, int from, int to) {
    int at = from + "srid=".length();
    if (at < to && text[at - 1] == '=' && Words.spells(text, from, at - 1, "srid")) {
      int srid = 0;
      for (; at < to && Words.isDigit(text[at]); at++) {
        srid = srid * 10 + text[at] - '0';
      }
      return ReferenceSystem.of(srid).srid();
    }
    return to - from >= 18
            && ForeignWkb.isHex(text, from, from + 18)
            && (word(text, from, 2) & HAS_SRID) != 0
        ? ReferenceSystem.of(word(text, from, 10)).srid()
        : 0;
  }

  private static int word(byte[] hex, int from, int offset) {
    int word = HexFormat.fromHexDigits(new String(hex, from + offset, 8, UTF_8));
    return hex[from + 1] == '1' ? Integer.reverseBytes(word) : word;
  }
}
