package io.dovetail.xquery.files;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A step of a path that is followed while a file is parsed.
 *
 * @param name that of an element as {@code Q{uri}local}, or a key; null for any
 */
public record PathStep(Kind kind, @Nullable String name) implements Serializable {
  /** How it is written. */
  public enum Kind {
    /** {@code /name} */
    CHILD,
    /** {@code //name}, as the last step. It picks the outermost matches. */
    DESCENDANT,
    /** {@code ?key} and {@code ?*} */
    LOOKUP,
    /** {@code ("key")} and {@code ()} */
    JSONIQ
  }

  @Override
  public String toString() {
    String shown = name == null ? "*" : name.replace("Q{}", "");
    return switch (kind) {
      case CHILD -> "/" + shown;
      case DESCENDANT -> "//" + shown;
      case LOOKUP -> "?" + shown;
      case JSONIQ -> name == null ? "()" : "(\"" + name + "\")";
    };
  }
}
