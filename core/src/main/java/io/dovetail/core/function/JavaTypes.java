package io.dovetail.core.function;

import io.dovetail.core.data.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The SQL types that Java classes stand for in a user's code, and conversion both ways. */
public final class JavaTypes {
  public static final String NAMES =
      "boolean, int, long, float, double, their boxes, BigDecimal, String, LocalDate, LocalTime, LocalDateTime, Duration and JTS's Geometry";

  private static final Map<Class<?>, Type> TYPES =
      Map.ofEntries(
          Map.entry(Boolean.class, Type.BOOLEAN),
          Map.entry(Integer.class, Type.BIGINT),
          Map.entry(Long.class, Type.BIGINT),
          Map.entry(Float.class, Type.DOUBLE),
          Map.entry(Double.class, Type.DOUBLE),
          Map.entry(BigDecimal.class, Type.DECIMAL),
          Map.entry(String.class, Type.VARCHAR),
          Map.entry(LocalDate.class, Type.DATE),
          Map.entry(LocalTime.class, Type.TIME),
          Map.entry(LocalDateTime.class, Type.TIMESTAMP),
          Map.entry(Duration.class, Type.INTERVAL),
          Map.entry(Geometry.class, Type.GEOMETRY));

  private JavaTypes() {}

  public static Optional<Type> of(Class<?> javaType) {
    return Optional.ofNullable(TYPES.get(boxed(javaType)));
  }

  /** A value as a parameter of that class takes it. */
  public static Object toJava(Object value, Class<?> javaType) {
    if (javaType == int.class || javaType == Integer.class) {
      return Math.toIntExact((Long) value);
    }
    return javaType == float.class || javaType == Float.class
        ? (Object) ((Double) value).floatValue()
        : value;
  }

  static @Nullable Object fromJava(@Nullable Object value) {
    if (value instanceof Integer whole) {
      return whole.longValue();
    }
    return value instanceof Float real ? (Object) real.doubleValue() : value;
  }

  private static Class<?> boxed(Class<?> javaType) {
    return java.lang.invoke.MethodType.methodType(javaType).wrap().returnType();
  }
}
