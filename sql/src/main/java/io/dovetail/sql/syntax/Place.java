package io.dovetail.sql.syntax;

import io.dovetail.core.UserException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where in a script something is written. All places are equal, so that trees compare by what they
 * say: {@code GROUP BY a + 1} finds the {@code a + 1} of the select list.
 */
public final class Place {
  /** For what no user wrote. Its errors get the place of what is around it. */
  public static final Place NONE = new Place("", 0);

  private final String script;
  private final int offset;

  public Place(String script, int offset) {
    this.script = script;
    this.offset = offset;
  }

  public int line() {
    return 1 + (int) script.chars().limit(offset).filter(c -> c == '\n').count();
  }

  public int column() {
    return 1 + script.codePointCount(script.lastIndexOf('\n', offset - 1) + 1, offset);
  }

  public UserException error(String problem) {
    return mark(new UserException(problem));
  }

  /** The fault with this place, unless it has one. */
  public UserException mark(UserException fault) {
    return script.isEmpty()
        ? fault
        : fault.at("line " + line() + " of the SQL", () -> Caret.under(script, offset));
  }

  /** The work's result. Its faults that have no place yet get this one. */
  public <T> T marking(Supplier<T> work) {
    try {
      return work.get();
    } catch (UserException fault) {
      throw mark(fault);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place;
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
