package io.dovetail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** Where results and messages go, and whether a person is watching. */
record Console(OutputStream out, PrintStream err, boolean outIsTerminal, boolean errIsTerminal) {

  /** Java 17 cannot ask of one stream whether it is a terminal, so bin/dovetail tells. */
  static Console ofProcess() {
    String terminals = System.getProperty("dovetail.terminals", "");
    return new Console(
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        terminals.contains("out"),
        terminals.contains("err"));
  }

  static boolean inIsTerminal() {
    return System.getProperty("dovetail.terminals", "").contains("in,");
  }

  /** Prints text that may hold a user's data. */
  void print(String text) throws IOException {
    out.write(harmless(text).getBytes(UTF_8));
    out.flush();
  }

  void message(String text) {
    clearProgress();
    err.println("dovetail: " + harmless(text));
  }

  void clearProgress() {
    if (errIsTerminal) {
      err.print("\r\033[K");
    }
  }

  /** The text without the control characters that would steer a terminal. */
  static String harmless(String text) {
    StringBuilder shown = new StringBuilder();
    text.chars()
        .forEach(
            c ->
                shown.append(
                    Character.isISOControl(c) && c != '\n' && c != '\t' ? '\uFFFD' : (char) c));
    return shown.toString();
  }
}
