package io.dovetail.core.data;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.Optional;

/** A column's SQL type, with how it is stored and the Java class that one value is boxed in. */
public enum Type {
  /** 0 or 1; {@link Boolean}. */
  BOOLEAN(Storage.LONGS),
  /** {@link Long}. */
  BIGINT(Storage.LONGS),
  /** {@link Double}. NaN equals itself and is greater than all else; -0 equals 0. */
  DOUBLE(Storage.DOUBLES),
  /**
   * Each value with a scale of its own, so equal numbers may differ in bytes; {@link BigDecimal}.
   */
  DECIMAL(Storage.BYTES),
  /** UTF-8, ordered by code point; {@link String}. */
  VARCHAR(Storage.BYTES),
  /** Days since 1970-01-01; {@link LocalDate}. */
  DATE(Storage.LONGS),
  /** Microseconds since midnight; {@link LocalTime}. */
  TIME(Storage.LONGS),
  /** Microseconds since 1970-01-01 00:00, without a zone; {@link LocalDateTime}. */
  TIMESTAMP(Storage.LONGS),
  /** A TIMESTAMP with nanoseconds, as {@link Nanos} stores it; {@link LocalDateTime}. */
  TIMESTAMP_NS(Storage.LONGS),
  /** A length of time in microseconds; {@link Duration}. */
  INTERVAL(Storage.LONGS),
  /** An INTERVAL with nanoseconds, as {@link Nanos} stores it; {@link Duration}. */
  INTERVAL_NS(Storage.LONGS),
  /** As {@link Wkb} lays it out; a JTS {@code Geometry}. */
  GEOMETRY(Storage.BYTES),
  /** A GEOMETRY in degrees, whose edges are great circles. A result shows it as a GEOMETRY. */
  GEOGRAPHY(Storage.BYTES),
  /** A set of tokens, laid out by the text functions and never part of a result; {@code byte[]}. */
  TOKENS(Storage.BYTES);

  /** Which kind of {@link Column} holds a type. */
  public enum Storage {
    LONGS,
    DOUBLES,
    BYTES
  }

  private final Storage storage;

  Type(Storage storage) {
    this.storage = storage;
  }

  /** By its name or one of the usual synonyms, in any case. */
  public static Optional<Type> named(String name) {
    return Optional.ofNullable(
        switch (name.toUpperCase(Locale.ROOT)) {
          case "BOOLEAN", "BOOL" -> BOOLEAN;
          case "BIGINT", "INT", "INTEGER", "SMALLINT", "TINYINT", "LONG" -> BIGINT;
          case "DOUBLE", "FLOAT", "REAL" -> DOUBLE;
          case "DECIMAL", "NUMERIC" -> DECIMAL;
          case "VARCHAR", "CHAR", "TEXT", "STRING" -> VARCHAR;
          case "DATE" -> DATE;
          case "TIME" -> TIME;
          case "TIMESTAMP", "DATETIME" -> TIMESTAMP;
          case "TIMESTAMP_NS" -> TIMESTAMP_NS;
          case "INTERVAL" -> INTERVAL;
          case "INTERVAL_NS" -> INTERVAL_NS;
          case "GEOMETRY" -> GEOMETRY;
          case "GEOGRAPHY" -> GEOGRAPHY;
          default -> null;
        });
  }

  public Storage storage() {
    return storage;
  }

  public boolean isTimestamp() {
    return this == TIMESTAMP || this == TIMESTAMP_NS;
  }

  public boolean isInterval() {
    return this == INTERVAL || this == INTERVAL_NS;
  }

  public boolean hasNanos() {
    return this == TIMESTAMP_NS || this == INTERVAL_NS;
  }

  public boolean isNumeric() {
    return this == BIGINT || this == DOUBLE || this == DECIMAL;
  }

  public boolean isSpatial() {
    return this == GEOMETRY || this == GEOGRAPHY;
  }
}
