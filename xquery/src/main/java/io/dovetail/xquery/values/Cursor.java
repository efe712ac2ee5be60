package io.dovetail.xquery.values;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A place in what an {@link Encoder} wrote. */
final class Cursor {
  byte[] bytes = {};
  int at;

  long number() {
    long number = 0;
    for (int shift = 0; ; shift += 6) {
      int part = bytes[at++];
      number |= (long) (part & (Encoder.MORE - 1)) << shift;
      if (part < Encoder.MORE) {
        return number;
      }
    }
  }

  String text() {
    int length = (int) number();
    at += length;
    return length == 0 ? "" : new String(bytes, at - length, length, UTF_8);
  }
}
