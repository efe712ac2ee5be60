package io.dovetail.formats.nested;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.formats.text.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Notes where the wanted members lie in a line that is one object of strict JSON. It refuses all
 * else, without saying why. Each method takes a position and returns the one after what it has
 * read, or {@link #REFUSED}; as none reads past a line feed, none needs to know where the text
 * ends.
 */
final class LineScanner {
  static final int REFUSED = -1;

  // Well within what the general parser takes.
  private static final int MAX_DEPTH = 64;
  private static final int MAX_TOKEN_BYTES = 512;

  private static final byte[] NULL = "null".getBytes(UTF_8);
  private static final byte[] TRUE = "true".getBytes(UTF_8);
  private static final byte[] FALSE = "false".getBytes(UTF_8);

  private final byte[] text;
  private final Member record;
  private final boolean refusesOthers;
  private long line;

  /** Of the last string. */
  private boolean hasEscapes;

  /** With {@code refusesOthers}, a record may have no member but those inside {@code record}. */
  LineScanner(byte[] text, Member record, boolean refusesOthers) {
    this.text = text;
    this.record = record;
    this.refusesOthers = refusesOthers;
  }

  int line(int start, long number) {
    line = number;
    int at = blanks(start);
    at = text[at] == '{' ? object(at, record, 0) : REFUSED;
    if (at == REFUSED) {
      return REFUSED;
    }
    at = blanks(at);
    at += text[at] == '\r' ? 1 : 0;
    return text[at] == '\n' ? at + 1 : REFUSED;
  }

  private int object(int start, @Nullable Member wanted, int depth) {
    int at = blanks(start + 1);
    if (text[at] == '}') {
      return at + 1;
    }
    Member previous = null;
    while (text[at] == '"') {
      Member member = previous != null ? previous.next : wanted != null ? wanted.first : null;
      int end = member == null ? REFUSED : member.endOfName(text, at + 1);
      if (end < 0) {
        end = string(at);
        if (end == REFUSED || hasEscapes || end - at > MAX_TOKEN_BYTES) {
          return REFUSED;
        }
        member = wanted == null ? null : wanted.find(text, at + 1, end - 1, previous);
      }
      previous = member == null ? previous : member;
      at = blanks(end);
      if (text[at] != ':' || (member == null ? refusesOthers && depth == 0 : member.line == line)) {
        return REFUSED;
      }
      at = value(blanks(at + 1), member, depth + 1);
      if (at == REFUSED) {
        return REFUSED;
      }
      at = blanks(at);
      if (text[at] != ',') {
        return text[at] == '}' ? at + 1 : REFUSED;
      }
      at = blanks(at + 1);
    }
    return REFUSED;
  }

  private int array(int start, int depth) {
    int at = blanks(start + 1);
    if (text[at] == ']') {
      return at + 1;
    }
    while (true) {
      at = value(at, null, depth + 1);
      if (at == REFUSED) {
        return REFUSED;
      }
      at = blanks(at);
      if (text[at] != ',') {
        return text[at] == ']' ? at + 1 : REFUSED;
      }
      at = blanks(at + 1);
    }
  }

  private int value(int start, @Nullable Member member, int depth) {
    byte first = text[start];
    if (member != null) {
      member.line = line;
    }
    if (first == '{' || first == '[') {
      // A column shows these as they are written anew.
      if (depth > MAX_DEPTH || (member != null && member.isColumn)) {
        return REFUSED;
      }
      return first == '{' ? object(start, member, depth) : array(start, depth);
    }
    boolean quoted = first == '"';
    int end =
        quoted
            ? string(start)
            : first <= '9'
                ? number(start)
                : word(start, first == 'n' ? NULL : first == 't' ? TRUE : FALSE);
    if (member != null) {
      member.kind = quoted ? Node.Kind.QUOTED : first == 'n' ? null : Node.Kind.BARE;
      member.from = quoted ? start + 1 : start;
      member.to = quoted ? end - 1 : end;
      member.hasEscapes = quoted && hasEscapes;
    }
    return end;
  }

  private int string(int start) {
    hasEscapes = false;
    boolean isAscii = true;
    int at = start + 1;
    for (byte next = text[at]; next != '"'; next = text[++at]) {
      if (next < ' ') {
        if (next >= 0) {
          return REFUSED;
        }
        isAscii = false;
      } else if (next == '\\') {
        hasEscapes = true;
        if (!isEscape(++at)) {
          return REFUSED;
        }
      }
    }
    return isAscii || Utf8.isValid(text, start + 1, at) ? at + 1 : REFUSED;
  }

  private boolean isEscape(int at) {
    for (int digit = 1; text[at] == 'u' && digit <= 4; digit++) {
      if (Character.digit(text[at + digit], 16) < 0) {
        return false;
      }
    }
    return "\"\\/bfnrtu".indexOf(text[at]) >= 0;
  }

  private int number(int start) {
    int at = text[start] == '-' ? start + 1 : start;
    at = text[at] == '0' ? at + 1 : digits(at);
    if (at != REFUSED && text[at] == '.') {
      at = digits(at + 1);
    }
    if (at != REFUSED && (text[at] == 'e' || text[at] == 'E')) {
      at = digits(text[at + 1] == '+' || text[at + 1] == '-' ? at + 2 : at + 1);
    }
    return at - start > MAX_TOKEN_BYTES ? REFUSED : at;
  }

  private int digits(int start) {
    int at = start;
    while (text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at == start ? REFUSED : at;
  }

  private int word(int start, byte[] word) {
    for (int i = 0; i < word.length; i++) {
      if (text[start + i] != word[i]) {
        return REFUSED;
      }
    }
    return start + word.length;
  }

  private int blanks(int start) {
    int at = start;
    while (text[at] == ' ' || text[at] == '\t') {
      at++;
    }
    return at;
  }
}
