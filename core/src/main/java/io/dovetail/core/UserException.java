package io.dovetail.core;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The query, an option or the data is at fault. The message is all that the user sees, so it names
 * the cause, the place and the cure. It reaches the driver also from inside a task.
 */
public final class UserException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean certain;

  /** Set once the message also says where in a query the fault is. */
  private final @Nullable String problem;

  public UserException(String message) {
    this(message, null, true);
  }

  public UserException(String message, Throwable cause) {
    this(message, cause, true);
  }

  /**
   * With {@code certain} false, for a failure of the user's own code, which may pass another time.
   */
  public UserException(String message, @Nullable Throwable cause, boolean certain) {
    super(message, cause);
    this.certain = certain;
    this.problem = null;
  }

  private UserException(UserException fault, String place, String excerpt) {
    super(place + ": " + fault.problem() + "\n" + excerpt, fault.getCause());
    this.certain = fault.certain;
    this.problem = fault.problem();
  }

  /**
   * The same fault and cause, with its place in a query. The first place given is the closest, and
   * stays.
   */
  public UserException at(String place, Supplier<String> excerpt) {
    return problem == null ? new UserException(this, place, excerpt.get()) : this;
  }

  /** The message without its place, and so without words that only stand near the fault. */
  public String problem() {
    return problem == null ? String.valueOf(getMessage()) : problem;
  }

  /** Whether the same query over the same data is sure to fail again. */
  public boolean isCertain() {
    return certain;
  }

  /** The message of the user's fault that a failure goes back to, if it does. */
  public static Optional<String> messageIn(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(UserException.class::isInstance)
        .findFirst()
        .map(Throwable::getMessage);
  }
}
