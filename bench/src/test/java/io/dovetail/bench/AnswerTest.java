package io.dovetail.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AnswerTest {
  @Test
  void ignoresHeadersQuotesRowOrderAndTheSpellingOfNumbers() {
    assertThat(Answer.parse("name,n\n\"a,b\",1200\nc,0.50\n"))
        .isEqualTo(Answer.parse("\"x\",\"sum(y)\"\r\n\"c\",\".5\"\r\n\"a,b\",1.2E3\r\n"));
  }

  @Test
  void tellsApartIntegersThatAreTheSameDouble() {
    assertThat(Answer.ofRows("9007199254740993")).isNotEqualTo(Answer.ofRows("9007199254740992"));
  }

  @Test
  void duplicatesNullsAndColumnOrderCount() {
    assertThat(Answer.ofRows("1\n1")).isNotEqualTo(Answer.ofRows("1"));
    assertThat(Answer.ofRows("0,")).isNotEqualTo(Answer.ofRows("0,0"));
    assertThat(Answer.parse("n\n\n")).isNotEqualTo(Answer.parse("n\n"));
    assertThat(Answer.ofRows("1,2")).isNotEqualTo(Answer.ofRows("2,1"));
  }

  @Test
  void onlyFractionsMayDifferALittle() {
    assertThat(Answer.ofRows("a,0.333333333333").agreesWith(Answer.ofRows("a,0.3333333333333333")))
        .isTrue();
    assertThat(Answer.ofRows("a,0.33333").agreesWith(Answer.ofRows("a,0.33334"))).isFalse();
    assertThat(Answer.ofRows("12497503957553").agreesWith(Answer.ofRows("12497503957554")))
        .isFalse();
  }
}
