package io.dovetail.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.ForeignWkb;
import io.dovetail.core.data.GeneralWkt;
import io.dovetail.core.data.Hex;
import io.dovetail.core.data.Ordinates;
import io.dovetail.core.data.Wkb;
import org.jspecify.annotations.Nullable;

/**
 * Turns WKT into WKB. It reads well-formed points, lines, polygons and their multi kinds itself,
 * and leaves all else, the verdict on bad text included, to {@link GeneralWkt}. docs/benchmarks.md
 * has its speed beside that of JTS.
 */
final class WktParser {

  private static final String[] KEYWORDS = WkbBuffer.KINDS.toArray(new String[0]);

  private static final String[] DIMENSIONS = {"", "z", "m", "zm"};
  private static final int RING_POSITIONS = 4;

  private final NumberParser numbers = new NumberParser(false);
  private final WkbBuffer wkb = new WkbBuffer();
  private byte[] text = {};
  private int at;
  private int limit;

  /** How many the last position had. */
  private int ordinates;

  private String problem = "";
  private int expectedSrid;
  private int straySrid;

  /** Whether the text begins as WKT does, and not as "Point (north)" does. */
  boolean resembles(byte[] source, int from, int to) {
    if (ForeignWkb.isHex(source, from, to)) {
      return true;
    }
    start(source, afterSrid(source, from, to), to);
    int kind = keyword(DIMENSIONS.length);
    if (kind == 0) {
      return false;
    }
    int word = word();
    if (Words.spells(text, word, at, "z")
        || Words.spells(text, word, at, "m")
        || Words.spells(text, word, at, "zm")) {
      word = word();
    }
    if (word < at) {
      return at == limit && Words.spells(text, word, at, "empty");
    }
    return take('(') && (kind != Wkb.POINT || word() == at);
  }

  boolean add(byte[] source, int from, int to, ColumnBuilder column) {
    int srid = expectedSrid == 0 ? 0 : Srids.of(source, from, to);
    straySrid = srid == expectedSrid ? 0 : srid;
    if (straySrid != 0) {
      return false;
    }
    int start = afterSrid(source, from, to);
    if (addCommon(source, start, to, column)) {
      return true;
    }
    try {

      if (ForeignWkb.isHex(source, start, to)) {
        ForeignWkb.add(Hex.parse(source, start, to), column);
        return true;
      }
      byte[] bytes = GeneralWkt.toWkb(new String(source, start, to - start, UTF_8));
      column.addBytes(bytes, 0, bytes.length);
      return true;
    } catch (IllegalArgumentException e) {
      problem = String.valueOf(e.getMessage());
      return false;
    }
  }

  /** Adds the geometry if it is of the kinds read here. */
  boolean addCommon(byte[] source, int from, int to, ColumnBuilder column) {
    start(source, from, to);
    int kind = keyword(1);
    if (kind == 0 || kind == Wkb.COLLECTION) {
      return false;
    }
    int word = word();
    int body = at;
    Ordinates tagged = word == at ? Ordinates.XY : tag(word);
    if (tagged == null) {
      return false;
    }
    boolean read = whole(kind, tagged);
    if (!read && tagged == Ordinates.XY && ordinates > 2) {
      // Without a tag, a third number is Z and a fourth is M.
      at = body;
      read = whole(kind, Ordinates.of(true, ordinates > 3));
    }
    if (read) {
      wkb.addTo(column);
    }
    return read;
  }

  private @Nullable Ordinates tag(int word) {
    for (int d = 1; d < DIMENSIONS.length; d++) {
      if (Words.spells(text, word, at, DIMENSIONS[d])) {
        return Ordinates.of(DIMENSIONS[d].contains("z"), DIMENSIONS[d].contains("m"));
      }
    }
    return null;
  }

  private boolean whole(int kind, Ordinates expected) {
    wkb.clear(expected);
    ordinates = 0;
    return geometry(kind) && at == limit;
  }

  void expect(int srid) {
    expectedSrid = srid;
  }

  int straySrid() {
    return straySrid;
  }

  String problem() {
    return problem;
  }

  /** Passes the {@code SRID=4326;} of PostGIS's extended text. */
  private static int afterSrid(byte[] source, int from, int to) {
    int at = from + "srid=".length();
    if (at >= to || source[at - 1] != '=' || !Words.spells(source, from, at - 1, "srid")) {
      return from;
    }
    while (at < to && Words.isDigit(source[at])) {
      at++;
    }
    return at < to && source[at] == ';' ? at + 1 : from;
  }

  private void start(byte[] source, int from, int to) {
    text = source;
    at = from;
    limit = to;
  }

  /** The kind named by a keyword with one of the first few {@link #DIMENSIONS} joined on, or 0. */
  private int keyword(int dimensions) {
    int word = word();
    for (int d = 0; d < dimensions; d++) {
      int end = at - DIMENSIONS[d].length();
      for (int i = 0; i < KEYWORDS.length; i++) {
        if (Words.spells(text, word, end, KEYWORDS[i])
            && Words.spells(text, end, at, DIMENSIONS[d])) {
          return i + 1;
        }
      }
    }
    return 0;
  }

  private boolean geometry(int kind) {
    wkb.begin(kind);
    return switch (kind) {
      case Wkb.POINT -> take('(') && position() && take(')');
      case Wkb.LINE_STRING -> positions() >= 2;
      default -> parts(kind);
    };
  }

  private boolean parts(int kind) {
    if (!take('(')) {
      return false;
    }
    int place = wkb.count(0);
    int count = 0;
    do {
      if (!(kind == Wkb.POLYGON ? ring() : geometry(WkbBuffer.partOf(kind)))) {
        return false;
      }
      count++;
    } while (take(','));
    wkb.setCount(place, count);
    return take(')');
  }

  private boolean ring() {
    int count = positions();
    return count >= RING_POSITIONS && wkb.isClosed(count);
  }

  /** Returns how many there were, or -1. */
  private int positions() {
    if (!take('(')) {
      return -1;
    }
    int place = wkb.count(0);
    int count = 0;
    do {
      if (!position()) {
        return -1;
      }
      count++;
    } while (take(','));
    wkb.setCount(place, count);
    return take(')') ? count : -1;
  }

  private boolean position() {
    skipBlanks();
    if (!number() || at == limit || text[at] != ' ') {
      return false;
    }
    double x = numbers.doubleValue();
    skipBlanks();
    if (!number()) {
      return false;
    }
    wkb.position(x, numbers.doubleValue());

    int count = 2;
    while (count < 4 && at < limit && text[at] == ' ') {
      skipBlanks();
      if (at == limit || text[at] == ',' || text[at] == ')') {
        break;
      }
      if (!number()) {
        return false;
      }
      wkb.extend(numbers.doubleValue());
      count++;
    }
    ordinates = count;
    return count == wkb.ordinates().count();
  }

  private boolean number() {
    at = numbers.scanDouble(text, at, limit);
    return at >= 0;
  }

  /** Passes a run of letters, which may be empty, and returns its start. */
  private int word() {
    skipBlanks();
    int start = at;
    while (at < limit && (text[at] | 0x20) >= 'a' && (text[at] | 0x20) <= 'z') {
      at++;
    }
    return start;
  }

  private boolean take(char expected) {
    skipBlanks();
    if (at == limit || text[at] != expected) {
      return false;
    }
    at++;
    return true;
  }

  private void skipBlanks() {
    while (at < limit && text[at] == ' ') {
      at++;
    }
  }
}
