package io.dovetail.joins.user;

import static java.util.Objects.requireNonNull;

import io.dovetail.core.UserException;
import io.dovetail.core.flow.EnoughRows;
import io.dovetail.core.function.Constants;
import io.dovetail.fudj.PairConsumer;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Calls a user's code, and says where and on what it failed. */
record Guard(String className) implements Serializable {
  /**
   * What to throw for a failure. Dovetail's own, which only passed through the user's code, stay.
   */
  RuntimeException blame(Throwable failure, String method, Object... keys) {
    if (failure instanceof UserException
        || failure instanceof EnoughRows
        || failure instanceof Passing) {
      return (RuntimeException) failure;
    }
    String on =
        keys.length == 0
            ? ""
            : Stream.of(keys)
                .map(Constants::quote)
                .collect(
                    Collectors.joining(
                        " and ", keys.length == 1 ? " on the key " : " on the keys ", ""));
    String place =
        Stream.of(failure.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith(className))
            .findFirst()
            .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
            .orElse("");
    return new UserException(
        "the join " + className + " failed in " + method + on + ": " + failure + place,
        failure,
        false);
  }

  <T> T call(Supplier<T> code, String method, Object... keys) {
    try {
      return requireNonNull(code.get(), "it returned null");
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw blame(e, method, keys);
    }
  }

  /**
   * What a user's code reports its pairs to: it checks their positions, and hands them to the
   * engine.
   */
  static PairConsumer passing(PairConsumer engine, int lefts, int rights, boolean swapped) {
    return (first, second) -> {
      int left = Objects.checkIndex(swapped ? second : first, lefts);
      int right = Objects.checkIndex(swapped ? first : second, rights);
      try {
        engine.accept(left, right);
      } catch (RuntimeException e) {
        throw new Passing(e);
      }
    };
  }

  /** Carries a failure of the engine through the user's {@code joinBuckets} or {@code matchAll}. */
  static final class Passing extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final RuntimeException failure;

    Passing(RuntimeException failure) {
      super(failure);
      this.failure = failure;
    }
  }
}
