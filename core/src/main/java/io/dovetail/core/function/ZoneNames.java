package io.dovetail.core.function;

import io.dovetail.core.UserException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a time zone as PostgreSQL does. */
final class ZoneNames {
  /** Hours east of UTC, all year round. Java would give CET and its like a summer time. */
  private static final String ABBREVIATIONS =
      "z=0 wet=0 cet=1 met=1 bst=1 cest=2 mest=2 eet=2 eest=3 jst=9 kst=9 aest=10 aedt=11 edt=-4 est=-5 cdt=-5 cst=-6 mdt=-6 mst=-7 pdt=-7 pst=-8 hst=-10";

  private static final Pattern POSIX =
      Pattern.compile("(?:utc|gmt)?([+-]?)(\\d\\d?)(?::([0-5]\\d))?");
  private static final Map<String, String> IDS = ids();

  private ZoneNames() {}

  /** Of a name, or of a Duration east of UTC. */
  static ZoneRules rules(Object zone) {
    try {
      return (zone instanceof Duration east
              ? ZoneOffset.ofTotalSeconds(Math.toIntExact(east.toSeconds()))
              : named(zone.toString().toLowerCase(Locale.ROOT)))
          .getRules();
    } catch (DateTimeException | ArithmeticException e) {
      throw new UserException(
          Constants.quote(zone)
              + " is not a time zone; give a name such as 'Europe/Paris' or 'UTC'");
    }
  }

  private static ZoneId named(String name) {
    Matcher posix = POSIX.matcher(name);
    if (posix.matches()) {
      // POSIX counts westwards: UTC+2 is two hours behind.
      int minutes =
          Integer.parseInt(posix.group(2)) * 60
              + (posix.group(3) == null ? 0 : Integer.parseInt(posix.group(3)));
      return ZoneOffset.ofTotalSeconds(minutes * (posix.group(1).equals("-") ? 60 : -60));
    }
    String id = IDS.get(name);
    if (id == null) {
      throw new DateTimeException(name);
    }
    return ZoneId.of(id);
  }

  private static Map<String, String> ids() {
    Map<String, String> ids = new HashMap<>();
    ZoneId.getAvailableZoneIds().forEach(id -> ids.put(id.toLowerCase(Locale.ROOT), id));
    for (String entry : ABBREVIATIONS.split(" ", -1)) {
      String[] parts = entry.split("=", -1);
      ids.put(parts[0], ZoneOffset.ofHours(Integer.parseInt(parts[1])).getId());
    }
    return ids;
  }
}
