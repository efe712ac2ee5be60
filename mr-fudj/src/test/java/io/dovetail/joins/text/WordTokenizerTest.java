package io.dovetail.joins.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordTokenizerTest {
  private final Tokenizer tokenizer = new WordTokenizer();

  @Test
  void splitsAtAllButLettersAndDigits() {
    assertWords("  The cat's hat_2, the CAT!", "the", "cat", "s", "hat", "2");
    assertWords("");
    assertWords(" -\0- ");
    assertWords("a\u00a0b—c😀d", "a", "b", "c", "d");
    assertWords("東京タワー、٣٤ x²", "東京タワー", "٣٤", "x");
  }

  @Test
  void lowersCaseBeyondAscii() {
    assertWords("ÉCOLE école Straße МОСКВА", "école", "straße", "москва");
    assertWords("ΟΔΟΣ οδος", "οδος");
    assertWords("\uD801\uDC00 \uD801\uDC28", "\uD801\uDC28");
    assertWords("\u212A k", "k");
    assertThat(tokenizer.tokenize("İx").size()).isEqualTo(1);
    assertThat(tokenizer.tokenize("é").shared(tokenizer.tokenize("e"))).isZero();
  }

  @Test
  void keepsMarksWithinWords() {
    assertWords("काला पानी, कुली", "काला", "पानी", "कुली");
    assertWords("น้ำ ที่นี่", "น้ำ", "ที่นี่");
    assertWords("كَتَبَ كُتُب", "كَتَبَ", "كُتُب");
    assertThat(tokenizer.tokenize("दिल").shared(tokenizer.tokenize("दाल"))).isZero();
    assertWords("a \u0301 ❤\ufe0f", "a");
  }

  @Test
  void foldsOtherSpellingsOfOneWord() {
    assertWords("İZMİR I\u0307zmir i\u0307zmir", "izmir");
    assertWords("ΟΔΟΣ οδοσ", "οδος");
    assertWords("J\u030c", "\u01f0");
    assertWords("\u1112\u1161\u11ab", "한");
    assertWords("ılık ilik", "ılık", "ilik");
  }

  @Test
  void composedAndDecomposedTextsHaveTheSameTokens() {
    Random random = new Random(2);
    String alphabet = "aIİiéÅệǰ한が ≠\u0301\u0307\u0323\u0958\u212b";
    for (int round = 0; round < 2000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(12, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
      for (Tokenizer kind : List.of(tokenizer, new GramTokenizer(3))) {
        TokenSet composed = kind.tokenize(Normalizer.normalize(text, Normalizer.Form.NFC));
        TokenSet decomposed = kind.tokenize(Normalizer.normalize(text, Normalizer.Form.NFD));
        assertThat(composed.shared(decomposed))
            .as("%s", text)
            .isEqualTo(composed.size())
            .isEqualTo(decomposed.size());
      }
    }
  }

  @Test
  void takesBrokenUtf8AsSeparator() {
    byte[] text = {'x', 'a', (byte) 0xC3, 'b', (byte) 0xFF, 'x'};
    int length = tokenizer.tokenize(text, 1, 5);
    assertThat(Arrays.copyOf(tokenizer.output(), length)).isEqualTo(stored("a b"));
  }

  @Test
  void keepsLongWordsAndLargeSets() {
    String stem = "x".repeat(254);
    assertWords(stem + " " + stem + "A " + stem + "bb", stem, stem + "a", stem + "bb");
    String[] many = IntStream.range(0, 70_000).mapToObj(i -> "w" + i).toArray(String[]::new);
    assertWords(String.join(" ", many) + " W7", many);
  }

  @Test
  void tellsApartWordsWithOneHash() {
    List<String> twins = Words.colliding(1);
    String first = twins.get(0);
    String second = twins.get(1);
    assertThat(tokenizer.tokenize(first).shared(tokenizer.tokenize(second))).isZero();
    assertWords(second + " " + first + " " + second, first, second);
  }

  @Test
  void agreesWithTheDefinitionAndStoresEqualSetsAlike() {
    Random random = new Random(1);
    int[] ascii = "aAbB1  ,_".codePoints().toArray();
    int[] unicode = "aAb1   éÉΣσςİıß語😀\u0301\uD801\uDC00Ⱥ".codePoints().toArray();
    String previous = "";
    for (int round = 0; round < 3000; round++) {
      int[] alphabet = random.nextBoolean() ? ascii : unicode;
      int[] letters =
          random.ints(random.nextInt(80), 0, alphabet.length).map(i -> alphabet[i]).toArray();
      String text = new String(letters, 0, letters.length);
      assertThat(tokenizer.tokenize(text).size()).as(text).isEqualTo(Words.of(text).size());
      assertThat(Similarity.JACCARD.of(tokenizer.tokenize(text), tokenizer.tokenize(previous)))
          .isEqualTo(Words.jaccard(Words.of(text), Words.of(previous)));
      assertThat(stored(text + " " + previous)).isEqualTo(stored(previous + " " + text));
      previous = text;
    }
  }

  private void assertWords(String text, String... words) {
    TokenSet set = tokenizer.tokenize(text);
    assertThat(set.size()).isEqualTo(words.length);
    assertThat(set.shared(tokenizer.tokenize(String.join(" ", words)))).isEqualTo(words.length);
    assertThat(stored(text)).isEqualTo(stored(String.join(" ", words)));
  }

  private byte[] stored(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    int length = tokenizer.tokenize(bytes, 0, bytes.length);
    return Arrays.copyOf(tokenizer.output(), length);
  }
}
