package dev.tollgate.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TokenEstimateTest {
  @Test
  void errsHighButNotAbsurdly() {
    // The counts are those of the cl100k_base tokenizer.
    Map.of(
            "Please summarise the report and list the three main risks.",
            12,
            "Проверьте отчёт и перечислите главные риски.",
            21,
            "请总结这份报告并列出主要风险。",
            17,
            "보고서를 요약해 주세요.",
            11,
            "कृपया रिपोर्ट का सारांश दें।",
            30,
            "يرجى تلخيص التقرير",
            12,
            "Tiivistä raportti ja luettele riskit.",
            13,
            "🧪🦊🚀🧿",
            12,
            "q3Zk9XbT0pLw7VnR2cYh+A==",
            22,
            "for (int i = 0; i < n; i++) sum += a[i];",
            19)
        .forEach(
            (text, real) -> {
              long estimate = TokenEstimate.of(text);
              assertTrue(estimate >= real && estimate <= real * 2.5, text + ": " + estimate);
            });
  }

  @Test
  void countsEachDigit() {
    assertEquals(10, TokenEstimate.of("0123456789"));
  }
}
