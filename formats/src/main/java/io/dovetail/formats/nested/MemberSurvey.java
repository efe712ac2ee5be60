package io.dovetail.formats.nested;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.text.Cell;
import io.dovetail.formats.text.Conventions;
import io.dovetail.formats.text.Readers;
import io.dovetail.formats.text.TypeGuess;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The members seen so far, in order, and the readings that fit each one's values. */
final class MemberSurvey {
  static final int MAX_COLUMNS = 10_000;

  /** Deeper values, and those beyond the limit on columns, are left to json_value. */
  private static final int MAX_COLUMN_DEPTH = 8;

  private static final String TOPIC = "member";

  private final String table;
  private final Readers readers;
  private final Map<String, Type> declared;
  private final Map<Place, TypeGuess> guesses = new LinkedHashMap<>();
  private int visible;

  /** The declared types are by folded name. */
  MemberSurvey(String table, Conventions conventions, Map<String, Type> declared) {
    this.table = table;
    this.readers = new Readers(conventions);
    this.declared = declared;
  }

  static void add(Node.Scalar value, TypeGuess guess) {
    if (!guess.hasValues()) {
      byte[] written = value.text().getBytes(UTF_8);
      guess.noteText(written, 0, written.length);
    }
    byte[] text = value.text().strip().getBytes(UTF_8);
    if (value.kind() == Node.Kind.QUOTED) {
      guess.addQuoted(text, 0, text.length);
    } else {
      guess.add(text, 0, text.length);
    }
  }

  /** Tells where the record that is being added stands. */
  void locateBy(Supplier<Cell.Locator> position) {
    readers.locateBy(position);
  }

  void add(int levels, Map<String, @Nullable Node> record) {
    addMembers(new Place(levels, List.of()), record);
  }

  TypeGuess guess(Place place) {
    return guesses.computeIfAbsent(
        place,
        unused -> {
          if (!place.isHidden() && ++visible > MAX_COLUMNS) {
            throw new UserException(
                "table "
                    + table
                    + " has more than "
                    + MAX_COLUMNS
                    + " columns; if the members' names are data, pick the records inside them with a path such as $.*");
          }
          return new TypeGuess(readers, declared.get(ColumnNames.fold(place.name())));
        });
  }

  Map<Place, TypeGuess> guesses() {
    return guesses;
  }

  /** The survey as options, which {@link #addLearnt} takes in. */
  Map<String, String> corrections() {
    Map<String, String> corrections = new HashMap<>();
    guesses.forEach(
        (place, guess) ->
            corrections.put(
                TableOptions.correction(TOPIC, guess.fact() + ":" + place.key()),
                String.valueOf(corrections.size())));
    return corrections;
  }

  void addLearnt(TableOptions options) {
    List<Map.Entry<String, String>> facts = new ArrayList<>(options.learnt(TOPIC).entrySet());
    facts.sort(Comparator.comparingInt(fact -> Integer.parseInt(fact.getValue())));
    for (Map.Entry<String, String> fact : facts) {
      String[] readingsAndPlace = fact.getKey().split(":", 2);
      guess(Place.ofKey(readingsAndPlace[1])).learn(readingsAndPlace[0]);
    }
  }

  private void addMembers(Place parent, Map<String, @Nullable Node> members) {
    for (Map.Entry<String, @Nullable Node> member : members.entrySet()) {
      Place place = parent.inside(member.getKey());
      if (place.isHidden()
          && guesses.size() - visible >= MAX_COLUMNS
          && !guesses.containsKey(place)) {
        continue;
      }
      TypeGuess guess = guess(place);
      Node value = member.getValue();
      if (value != null && !guess.isText()) {
        add(Node.shown(value), guess);
      }
      if (value instanceof Node.Members object && place.members().size() < MAX_COLUMN_DEPTH) {
        addMembers(place, object.members());
      }
    }
  }
}
