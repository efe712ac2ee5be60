package io.dovetail.formats.nested;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.data.ShortBytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A name that {@link LineScanner} looks for, with those inside it and the value that it last had.
 */
final class Member {
  private final byte[] name;
  private final List<Member> inside = new ArrayList<>();

  /** Those inside, by open addressing. At most half are in use. */
  private @Nullable Member[] table = new Member[1];

  /** Whether a column shows it. */
  boolean isColumn;

  /** The last line that had it; the fields below are of that line. */
  long line = -1;

  /** Null for JSON's null. */
  Node.@Nullable Kind kind;

  int from;
  int to;
  boolean hasEscapes;

  /** The first inside it and the one after it, as last seen: most lines keep one order. */
  @Nullable Member first;

  @Nullable Member next;

  Member(String name) {
    this.name = name.getBytes(UTF_8);
  }

  /** The member of that name inside this one, which is added if it is new. */
  Member inner(String innerName) {
    Member added = new Member(innerName);
    Member known = table[slotOf(added.name, 0, added.name.length)];
    if (known != null) {
      return known;
    }
    inside.add(added);
    if (2 * inside.size() > table.length) {
      table = new Member[4 * table.length];
      inside.forEach(this::enter);
    } else {
      enter(added);
    }
    return added;
  }

  /** Where its name ends, after the quote, if that starts here after a quote; or else -1. */
  int endOfName(byte[] text, int start) {
    int end = start + name.length;
    return end < text.length
            && text[end] == '"'
            && ShortBytes.equal(name, 0, text, start, name.length)
        ? end + 1
        : -1;
  }

  /** The one inside of that name, which is from now on expected after {@code previous}. */
  @Nullable Member find(byte[] text, int start, int end, @Nullable Member previous) {
    Member found = table[slotOf(text, start, end)];
    if (found != null && previous != null) {
      previous.next = found;
    } else if (found != null) {
      first = found;
    }
    return found;
  }

  private void enter(Member member) {
    table[slotOf(member.name, 0, member.name.length)] = member;
  }

  private int slotOf(byte[] text, int start, int end) {
    int hash = 0;
    for (int at = start; at < end; at++) {
      hash = 31 * hash + text[at];
    }
    for (; ; hash++) {
      Member member = table[hash & (table.length - 1)];
      if (member == null
          || (member.name.length == end - start
              && ShortBytes.equal(member.name, 0, text, start, end - start))) {
        return hash & (table.length - 1);
      }
    }
  }
}
