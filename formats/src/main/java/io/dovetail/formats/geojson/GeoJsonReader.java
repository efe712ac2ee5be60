package io.dovetail.formats.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.RereadException;
import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.text.TypeGuess;
import io.dovetail.formats.text.ValueParser;
import io.dovetail.formats.text.WkbBuffer;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads one file, and asks for a restart if it holds what the sample did not foresee. */
final class GeoJsonReader implements BlockReader {
  private final GeoJsonSlice slice;
  private final List<FeatureColumn> columns;
  private final Set<String> knownProperties;
  private final boolean readsAll;
  private final boolean readsId;
  private final boolean expectsId;
  private final FeatureStream features;
  private final PendingBlock block;
  private final ValueParser parser = new ValueParser(false);
  private final WkbBuffer wkb = new WkbBuffer();

  GeoJsonReader(GeoJsonSlice slice, Configuration configuration) throws IOException {
    this.slice = slice;
    columns = slice.wanted().stream().map(slice.all()::get).toList();
    Set<String> known = properties(slice.all());
    Set<String> wanted = properties(columns);
    knownProperties = known;
    readsAll = columns.size() == slice.all().size();
    readsId = has(columns, FeatureColumn.Origin.ID);
    expectsId =
        has(slice.all(), FeatureColumn.Origin.ID)
            || known.stream().anyMatch(FeatureColumn::hidesId);
    block = new PendingBlock(columns.stream().map(FeatureColumn::type).toList());
    features =
        new FeatureStream(
            slice.file(),
            RecordText.of(slice.file(), slice.range(), slice.delimiter(), configuration),
            name -> wanted.contains(name) || !known.contains(name),
            has(columns, FeatureColumn.Origin.GEOMETRY));
  }

  @Override
  public @Nullable Block next() throws IOException {
    try {
      return fill();
    } catch (UserException fault) {
      throw slice.failure(fault);
    }
  }

  private @Nullable Block fill() throws IOException {
    Feature feature;
    while (block.room() > 0 && (feature = features.next()) != null) {
      if (changesColumns(feature) || !add(feature)) {
        throw survey(feature);
      }
      block.addedRows(1);
    }
    return block.take();
  }

  @Override
  public void close() throws IOException {
    features.close();
  }

  /** A new column matters to a query that may have asked for all, or whose id it replaces. */
  private boolean changesColumns(Feature feature) {
    if (!readsAll && !readsId) {
      return false;
    }
    for (String name : feature.properties.keySet()) {
      if (!knownProperties.contains(name) && (readsAll || FeatureColumn.hidesId(name))) {
        return true;
      }
    }
    return readsAll && feature.id != null && !expectsId;
  }

  private boolean add(Feature feature) {
    for (int i = 0; i < columns.size(); i++) {
      FeatureColumn column = columns.get(i);
      if (column.origin() == FeatureColumn.Origin.GEOMETRY) {
        addGeometry(feature.geometry, block.column(i));
      } else if (!addValue(
          i,
          column.origin() == FeatureColumn.Origin.ID
              ? feature.id
              : feature.properties.get(column.property()))) {
        return false;
      }
    }
    return true;
  }

  private boolean addValue(int index, Feature.@Nullable Value value) {
    ColumnBuilder values = block.column(index);
    if (value == null) {
      values.addNull();
      return true;
    }
    Type known = columns.get(index).seen();
    if (known != Type.VARCHAR && TypeGuess.widen(known, value.type(parser)) != known) {
      return false;
    }
    byte[] text = value.text().getBytes(UTF_8);
    if (!parser.add(text, 0, text.length, values)) {
      throw new IllegalStateException(value + " was detected as, but is not, a " + values.type());
    }
    return true;
  }

  private void addGeometry(@Nullable Shape shape, ColumnBuilder values) {
    if (shape == null) {
      values.addNull();
      return;
    }
    try {

      shape.write(wkb);
      wkb.addTo(values);
    } catch (Shape.Malformed e) {
      throw features.error(shape.line(), "column geometry: " + e.getMessage());
    }
  }

  /** Surveys the rest of the file, so that one restart serves for all that it holds. */
  private RereadException survey(Feature first) throws IOException {
    PropertySurvey survey = new PropertySurvey();
    for (Feature feature = first; feature != null; feature = features.next()) {
      survey.add(feature);
    }
    return new RereadException(
        slice.table(),
        survey.corrections(),
        "features far down in "
            + slice.file()
            + " have other properties or types than the first ones");
  }

  private static Set<String> properties(List<FeatureColumn> columns) {
    return columns.stream()
        .filter(column -> column.origin() == FeatureColumn.Origin.PROPERTY)
        .map(FeatureColumn::property)
        .collect(Collectors.toSet());
  }

  private static boolean has(List<FeatureColumn> columns, FeatureColumn.Origin origin) {
    return columns.stream().anyMatch(column -> column.origin() == origin);
  }
}
