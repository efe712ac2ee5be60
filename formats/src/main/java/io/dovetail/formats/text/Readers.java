package io.dovetail.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The parsers that the guesses of one table share. */
public final class Readers {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern ADDRESS = Pattern.compile("\\d+|(" + OCTET + "\\.){3}" + OCTET);
  private static final Pattern LIST = Pattern.compile("-?\\d+|[1-9]\\d\\d(,[1-9]\\d\\d)++");

  private final Conventions conventions;
  private final Map<Style, ValueParser> parsers = new EnumMap<>(Style.class);
  private final List<SpeltDates> anyOrder =
      List.of(
          new SpeltDates(Style.DAY_FIRST, true, false),
          new SpeltDates(Style.MONTH_FIRST, true, false));

  private Supplier<Cell.Locator> position = () -> () -> "";

  public Readers(Conventions conventions) {
    this.conventions = conventions;
  }

  /** Tells where the value that is being added stands. */
  public void locateBy(Supplier<Cell.Locator> current) {
    position = current;
  }

  Cell cell(byte[] text, int from, int to) {
    return new Cell(new String(text, from, Math.min(to - from, 200), UTF_8), position.get());
  }

  ValueParser of(Style style) {
    return parsers.computeIfAbsent(style, unused -> new ValueParser(false, style, conventions));
  }

  boolean allows(Reading reading) {
    return conventions.allows(reading);
  }

  boolean fits(Reading reading, byte[] text, int from, int to) {
    return switch (reading) {
      case CODE ->
          IntStream.range(from, to).allMatch(at -> Words.isDigit(text[at]) || text[at] == ' ');
      case ADDRESS -> ADDRESS.matcher(new String(text, from, to - from, UTF_8)).matches();
      case LIST -> LIST.matcher(new String(text, from, to - from, UTF_8)).matches();
      case SOME_DATE ->
          TemporalParser.timestamp(text, from, to) != TemporalParser.INVALID
              || anyOrder.stream()
                  .anyMatch(dates -> dates.timestamp(text, from, to) != TemporalParser.INVALID);
      default -> of(reading.style).fits(reading.type, text, from, to);
    };
  }
}
