package io.dovetail.xquery.files;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.dovetail.formats.nested.JsonSyntax;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.sf.saxon.ma.arrays.SimpleArrayItem;
import net.sf.saxon.ma.map.DictionaryMap;
import net.sf.saxon.ma.map.MapItem;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.str.StringTool;
import net.sf.saxon.value.BooleanValue;
import net.sf.saxon.value.DoubleValue;
import net.sf.saxon.value.EmptySequence;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/**
 * Values of a JSON file, as {@code fn:json-doc} would make them: null is empty, numbers are
 * doubles, and of equal keys the first counts.
 */
final class JsonItems extends Items {
  private final JsonParser parser;

  private final Deque<Level> open = new ArrayDeque<>();

  /**
   * An array or an object on the path.
   *
   * @param step the number of the step that is being applied to it
   * @param seen the keys that have been taken; null in an array
   */
  private record Level(int step, @Nullable Set<String> seen) {}

  JsonItems(Request request, InputStream text) throws IOException {
    super(request, text);
    this.parser = JsonSyntax.parser(text);
  }

  @Override
  void fill(Batch batch) throws IOException {
    try {
      while (!isFull() && parser.nextToken() != null) {
        Level level = open.peek();
        if (level == null) {
          follow(0, batch);
        } else if (parser.currentToken().isStructEnd()) {
          open.pop();
        } else {
          member(level, batch);
        }
      }
    } catch (JsonProcessingException e) {
      throw fault(
          "FOJS0001", parser.currentLocation().getLineNr(), "bad JSON: " + JsonSyntax.problem(e));
    }
  }

  @Override
  int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  private void member(Level level, Batch batch) throws IOException {
    PathStep step = request.path().get(level.step);
    if (level.seen == null) {
      // JSONiq applies a key to each member of an array.
      follow(step.name() == null ? level.step + 1 : level.step, batch);
      return;
    }
    String key = parser.currentName();
    parser.nextToken();
    if ((step.name() != null && !step.name().equals(key)) || !level.seen.add(key)) {
      parser.skipChildren();
    } else if (step.name() != null || step.kind() == PathStep.Kind.LOOKUP) {
      follow(level.step + 1, batch);
    } else {
      parser.skipChildren();
      if (level.step + 1 == request.path().size()) {
        batch.lines().add(line());
        batch.items().add(new StringValue(key));
      }
    }
  }

  /** Applies the steps from the given one on to the value that the parser is at. */
  private void follow(int number, Batch batch) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.VALUE_NULL) {
      return;
    }
    if (number == request.path().size()) {
      int line = line();
      long before = spent;
      Item item =
          token == JsonToken.START_OBJECT
              ? map(request.projection(), request.required())
              : (Item) value();
      if (item == null) {
        spent = before;
      } else {
        batch.lines().add(line);
        batch.items().add(item);
      }
      return;
    }
    PathStep step = request.path().get(number);
    if (step.kind() == PathStep.Kind.CHILD || step.kind() == PathStep.Kind.DESCENDANT) {
      throw fault(
          "XPTY0019",
          line(),
          step + " needs a node, but the file is JSON; write ?key or (\"key\")");
    }
    if (step.kind() == PathStep.Kind.LOOKUP
        && token != JsonToken.START_OBJECT
        && (token != JsonToken.START_ARRAY || step.name() != null)) {
      throw fault(
          "XPTY0004",
          line(),
          step
              + " cannot be applied to "
              + (token.isStructStart()
                  ? "an array; put ?* before it"
                  : "a value that is neither a map nor an array"));
    }
    if (token.isStructStart()) {
      open.push(new Level(number, token == JsonToken.START_OBJECT ? new HashSet<>() : null));
    }
  }

  private GroundedValue value() throws IOException {
    spend(parser.currentToken() == JsonToken.VALUE_STRING ? parser.getTextLength() + 48 : 48);
    return switch (parser.currentToken()) {
      case START_OBJECT -> requireNonNull(map(Projection.ALL, Map.of()));
      case START_ARRAY -> {
        List<GroundedValue> members = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          members.add(value());
        }
        yield new SimpleArrayItem(members);
      }
      case VALUE_STRING ->
          new StringValue(
              StringTool.compress(
                  parser.getTextCharacters(),
                  parser.getTextOffset(),
                  parser.getTextLength(),
                  false));
      case VALUE_TRUE, VALUE_FALSE -> BooleanValue.get(parser.getBooleanValue());
      case VALUE_NULL -> EmptySequence.getInstance();
      default -> new DoubleValue(parser.getDoubleValue());
    };
  }

  /** Null as soon as a member is another text than the required one. */
  private @Nullable MapItem map(Projection projection, Map<String, String> required)
      throws IOException {
    DictionaryMap map = null;
    boolean isWanted = true;
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      boolean isKept =
          isWanted && projection.keeps(key) && (map == null || !map.containsStringKey(key));
      String text =
          isKept && parser.currentToken() == JsonToken.VALUE_STRING ? required.get(key) : null;
      isWanted &= text == null || text.equals(parser.getText());
      if (isKept && isWanted) {
        map = map == null ? new DictionaryMap() : map;
        map.initialPut(key, value());
      } else {
        parser.skipChildren();
      }
    }
    spend(0);
    return !isWanted ? null : map == null ? new DictionaryMap() : map;
  }
}
