package io.dovetail.joins.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dovetail.core.UserException;
import io.dovetail.fudj.SpillArea;
import io.dovetail.fudj.Spilling;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class GuardedSpillingTest {
  private static final Guard GUARD = new Guard("Mine");
  private static final Spilling.Axis<Object> PLAIN = new Spilling.Axis<>(key -> 1, key -> 2);
  private static final Spilling.Axis<Object> FAILING =
      new Spilling.Axis<>(key -> (Long) key, key -> (Long) key);

  @Test
  void swapsTheAxesAndNamesTheKeyThatOneFailsOn() {
    Spilling<Object, Object> swapped =
        GuardedSpilling.of(new Spilling<>(FAILING, PLAIN, area -> {}), GUARD, true);

    assertThat(swapped.left().high().applyAsLong("x")).isEqualTo(2);
    assertThatThrownBy(() -> swapped.right().low().applyAsLong("x"))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("Mine failed in its spilling's axis on the key");
  }

  @Test
  void blamesAScheduleForItsOwnFailuresOnly() {
    RuntimeException engines = new IllegalStateException();
    SpillArea failing =
        (SpillArea)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {SpillArea.class},
                (proxy, method, arguments) -> {
                  throw engines;
                });

    assertThatThrownBy(() -> guarded(area -> area.join(List.of(), null)).run(failing))
        .isSameAs(engines);
    assertThatThrownBy(() -> guarded(area -> Objects.checkIndex(1, 0)).run(failing))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("Mine failed in its spilling's schedule");
  }

  private static Spilling.Schedule guarded(Spilling.Schedule own) {
    return GuardedSpilling.of(new Spilling<>(PLAIN, PLAIN, own), GUARD, false).schedule();
  }
}
