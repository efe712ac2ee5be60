package io.dovetail.engine;

import io.dovetail.core.UserException;
import io.dovetail.core.expr.Expr;
import io.dovetail.core.function.StandardFunctions;
import io.dovetail.formats.geojson.GeoJsonFunction;
import io.dovetail.formats.nested.JsonFunction;
import io.dovetail.interval.sql.IntervalFunctions;
import io.dovetail.joins.sql.spatial.SpatialFunctions;
import io.dovetail.joins.sql.text.TextFunctions;
import io.dovetail.relational.aggregate.AggregateLibrary;
import io.dovetail.relational.window.WindowFunction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The functions that come with Dovetail. */
public final class BuiltIns {
  /**
   * The libraries resolve by switch and cannot list themselves, so BuiltInsTest compares this with
   * them.
   */
  private static final String SCALARS =
      """
      abs acos allen_after allen_before allen_contains allen_during allen_equals allen_finished_by
      allen_finishes allen_meets allen_met_by allen_overlapped_by allen_overlaps allen_started_by
      allen_starts array_append array_cat array_length array_prepend array_to_string ascii asin
      atan atan2 cardinality cbrt ceil ceiling char_length character_length chr coalesce concat
      concat_ws contains cos cosh cosine cot date_diff date_part date_trunc datediff day
      dayofmonth dayofweek dayofyear degrees dice duration_from_interval edit_distance ends_with
      epoch epoch_ms exp extract floor get_overlapping_interval gram_tokens greatest hour ifnull
      initcap interval_after interval_before interval_covered_by interval_covers interval_ended_by
      interval_ends interval_equals interval_meets interval_met_by interval_overlapped_by
      interval_overlapping interval_overlaps interval_started_by interval_starts isfinite isnan
      jaccard jaro_winkler_similarity json_array_length json_extract_string json_value least left
      length levenshtein ln log log10 log2 lower lpad ltrim make_date minute mod month
      nfc_normalize ngram_tokens nullif nvl overlap_length pi position pow power quarter radians
      regexp_extract regexp_like regexp_replace repeat replace reverse right round rpad rtrim
      second sign sin sinh span span_end span_intersection span_length span_start split_part sqrt
      st_area st_asbinary st_asewkt st_asgeojson st_ashexwkb st_astext st_aswkb st_buffer
      st_centroid st_closestpoint st_collect st_contains st_convexhull st_coorddim st_coveredby
      st_covers st_crosses st_difference st_disjoint st_distance st_distancesphere st_dwithin
      st_envelope st_equals st_expand st_force2d st_geogfromtext st_geographyfromtext st_geometryn
      st_geometrytype st_geomfromewkb st_geomfromewkt st_geomfromgeojson st_geomfromhexwkb
      st_geomfromtext st_geomfromwkb st_geomfromwkt st_intersection st_intersects st_isempty
      st_isvalid st_knn st_length st_m st_makeenvelope st_makeline st_makepoint st_makepointm
      st_makevalid st_ndims st_npoints st_numgeometries st_overlaps st_perimeter st_point
      st_pointm st_pointz st_pointzm st_setsrid st_shiftlongitude st_simplify
      st_simplifypreservetopology st_srid st_touches st_transform st_union st_within st_x st_xmax
      st_xmin st_y st_ymax st_ymin st_z st_zmax st_zmin starts_with string_to_array strip_accents
      strpos substr substring tan tanh timestampadd timestampdiff timezone to_timestamp trim trunc
      truncate upper week word_tokens year
      """;

  /** Those that the parser or the binder handles itself. */
  private static final String OF_THE_LANGUAGE = "cast generate_series grouping now try_cast unnest";

  private BuiltIns() {}

  /**
   * Of the scalar, aggregate and window functions: in lower case, sorted, and without operators.
   */
  public static List<String> names() {
    return Stream.of(
            Stream.of((SCALARS + OF_THE_LANGUAGE).split("\\s+")),
            AggregateLibrary.names().stream(),
            Stream.of(WindowFunction.values()).map(WindowFunction::sqlName))
        .flatMap(names -> names)
        .distinct()
        .sorted()
        .toList();
  }

  /** A function either takes no arguments or refuses to. */
  static boolean has(String name) {
    try {
      return function(name, List.of()).isPresent();
    } catch (UserException | IllegalArgumentException refused) {
      return true;
    }
  }

  static Optional<Expr> function(String name, List<Expr> arguments) {
    return StandardFunctions.LIBRARY
        .resolve(name, arguments)
        .or(() -> IntervalFunctions.LIBRARY.resolve(name, arguments))
        .or(() -> TextFunctions.LIBRARY.resolve(name, arguments))
        .or(() -> SpatialFunctions.LIBRARY.resolve(name, arguments))
        .or(() -> JsonFunction.LIBRARY.resolve(name, arguments))
        .or(() -> GeoJsonFunction.LIBRARY.resolve(name, arguments));
  }
}
