package io.dovetail.formats.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The code pages of dBASE files, by language driver and by the names that .cpg files give. */
final class CodePages {
  /**
   * A code page and its drivers. Those of Western Windows are left out: tools write them over UTF-8
   * as well, so they say no more than none does.
   */
  private static final String DRIVERS =
      """
      437 01 09 0b 0d 0f 11 15 18 19 1b
      620 69
      737 6a 86
      850 02 0a 0e 10 12 14 16 1a 1d 25 37
      852 1f 22 23 40 64 87
      857 6b 88
      860 24
      861 67
      863 1c 6c
      865 08 17 66
      866 26 65
      874 50 7c
      895 68
      932 13 7b
      936 4d 7a
      949 4e 79
      950 4f 78
      1250 c8
      1251 c9
      1253 cb
      1254 ca
      1255 7d
      1256 7e
      1257 cc
      10000 04
      10006 98
      10007 96
      10029 97
      """;

  private CodePages() {}

  /** Empty if the driver says nothing. */
  static Optional<Charset> ofDriver(int driver) {
    String code = HexFormat.of().toHexDigits((byte) driver);
    return DRIVERS
        .lines()
        .map(line -> List.of(line.split(" ", -1)))
        .filter(page -> page.contains(code))
        .findFirst()
        .map(page -> numbered(page.get(0)));
  }

  /**
   * Empty for a name that stands for the writer's own code page. Throws {@link
   * IllegalArgumentException} for an unknown one.
   */
  static Optional<Charset> named(String given) {
    String name = given.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
    String number = name.replaceFirst("^(ANSI|OEM|WINDOWS|WIN|CODEPAGE|CP|MS|IBM|DOS)+", "");
    if (name.matches("LDID\\d{1,3}")) {
      return ofDriver(Integer.parseInt(name.substring("LDID".length())));
    }
    if (name.matches("(ISO)?8859\\d+")) {
      return Optional.of(Charset.forName(name.replaceFirst("(ISO)?8859", "ISO-8859-")));
    }
    // What is written under these names on Windows has that system's further characters.
    return switch (number) {
      case "", "0", "SYSTEM", "DEFAULT" -> Optional.empty();
      case "UTF8", "UTF8BOM", "UTF8SIG" -> Optional.of(UTF_8);
      case "SJIS", "SHIFTJIS", "MSKANJI" -> Optional.of(numbered("932"));
      case "GB2312", "GBK", "EUCCN" -> Optional.of(numbered("936"));
      case "EUCKR", "UHC", "KSC5601", "KSC56011987" -> Optional.of(numbered("949"));
      case "BIG5" -> Optional.of(numbered("950"));
      case "TIS620" -> Optional.of(numbered("874"));
      case "EUC", "EUCJP" -> Optional.of(numbered("51932"));
      case "KOI8R" -> Optional.of(numbered("20866"));
      case "KOI8U" -> Optional.of(numbered("21866"));
      default ->
          Optional.of(number.matches("\\d{1,5}") ? numbered(number) : Charset.forName(given));
    };
  }

  private static Charset numbered(String digits) {
    int page = Integer.parseInt(digits);
    return Charset.forName(
        switch (page) {
          case 874, 949, 950 -> "x-windows-" + page;
          case 932 -> "windows-31j";
          case 936 -> "x-mswin-936";
          case 708 -> "ISO-8859-6";
          case 1361 -> "x-Johab";
          case 10000 -> "x-MacRoman";
          case 10006 -> "x-MacGreek";
          case 10007 -> "x-MacCyrillic";
          case 10029 -> "x-MacCentralEurope";
          // Java has neither Mazovia nor Kamenicky: their plain letters are read, others refused.
          case 620, 895, 20127 -> "US-ASCII";
          case 20866 -> "KOI8-R";
          case 21866 -> "KOI8-U";
          case 20932, 51932 -> "EUC-JP";
          case 54936 -> "GB18030";
          case 65001 -> "UTF-8";
          default -> page > 28590 && page < 28607 ? "ISO-8859-" + (page - 28590) : "cp" + page;
        });
  }
}
