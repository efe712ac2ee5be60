package io.dovetail.planner.logical;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The list operations that plans are made with. */
public final class Lists {
  private Lists() {}

  public static <T> List<T> concat(Collection<? extends T> first, Collection<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }

  public static <T> List<T> append(Collection<? extends T> first, T last) {
    return concat(first, List.of(last));
  }

  public static <T, R> List<R> map(Collection<T> all, Function<? super T, ? extends R> change) {
    return all.stream().<R>map(change).toList();
  }

  public static <T> List<T> filter(Collection<? extends T> all, Predicate<? super T> kept) {
    return all.stream().filter(kept).<T>map(Function.identity()).toList();
  }

  public static <T> List<T> without(Collection<? extends T> all, Collection<?> dropped) {
    return filter(all, one -> !dropped.contains(one));
  }

  /** Each key with the value at the same place. */
  public static <K, V> Map<K, V> zip(List<? extends K> keys, List<? extends V> values) {
    Map<K, V> pairs = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      pairs.put(keys.get(i), values.get(i));
    }
    return pairs;
  }
}
