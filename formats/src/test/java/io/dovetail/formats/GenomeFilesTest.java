package io.dovetail.formats;

import static io.dovetail.formats.Scan.row;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GenomeFilesTest extends FileTest {
  private static final String VCF =
      "##fileformat=VCFv4.3\n"
          + lines(3000, i -> "##contig=<ID=" + i + ",note=\"a\tb\">")
          + "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\tal\tbo\n"
          + "1\t100\t.\tA\tG,T\t.\tPASS\tNOTE=\"x\tGT\t0/1\t.\n"
          + "2\t250\trs1\tC\t.\t20\t.\t.\tGT\t1\t./.\n";
  private static final List<List<Object>> CALLS =
      List.of(
          row("1", 100L, null, "A", "G,T", null, "PASS", "NOTE=\"x", "GT", "0/1", null, "1"),
          row("2", 250L, "rs1", "C", null, 20.0, null, null, "GT", "1", "./.", "2"));

  @Test
  void readsVcfInSlicesByItsNameOrItsContent() throws IOException {
    for (String name : List.of("t.vcf", "t.txt")) {
      Scan scan = Scan.of(Scan.define(write(name, VCF)), VCF.length() / 7, null);
      assertThat(scan.columns())
          .startsWith("CHROM VARCHAR, POS BIGINT, ID VARCHAR")
          .contains("QUAL DOUBLE", "FORMAT VARCHAR, al VARCHAR, bo VARCHAR");
      assertThat(scan.rows()).isEqualTo(CALLS);
    }
  }

  @Test
  void readsVcfPackedInBlocks() throws IOException {
    Path file = folder.resolve("t.vcf.gz");
    for (String block : List.of(VCF.substring(0, 60_000), VCF.substring(60_000), "")) {
      try (OutputStream out =
          new GZIPOutputStream(
              Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND))) {
        out.write(block.getBytes(StandardCharsets.UTF_8));
      }
    }
    write("t.vcf.gz.tbi", "index");
    assertThat(Scan.of(folder).rows()).isEqualTo(CALLS);
  }

  @Test
  void namesTheFaultsOfVcf() throws IOException {
    assertRefused(
        () -> Scan.of(write("t.vcf", VCF.replace("\t250\t", "\t25o\t"))),
        "line 3004",
        "column POS",
        "25o");
    assertRefused(() -> Scan.of(write("t.vcf", "BEGIN:VCARD\n")), "not VCF", "line 1");
  }

  @Test
  void readsGffWithoutItsDirectivesAndSequences() throws IOException {
    String text =
        """
        ##gff-version 3
        1\tlab\tgene\t1\t90\t.\t+\t.\tID=g1
        ###
        1\tlab\tCDS\t5\t9\t0.5\t.\t0\tgene_id "g1"; note "a";
        ##FASTA
        >1 a\tb
        ACGTN
        acg*
        """;
    for (long size : new long[] {1, 20, Scan.WHOLE}) {
      assertThat(
              Scan.of(Scan.define(write("t.gff3", text)), size, List.of(0, 3, 5, 6, 7, 8)).rows())
          .containsExactly(
              row("1", 1L, null, "+", null, "ID=g1"),
              row("1", 5L, 0.5, null, 0L, "gene_id \"g1\"; note \"a\";"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"chr1\"\t0\t1e+05\n",
        "\"chrom\"\t\"start\"\t\"end\"\n\"chr1\"\t0.0\t100000.0\n",
        "Regions\t\t\n\t\t\nchr1\t0\t100000\n"
      })
  void readsBedAsOtherToolsSaveIt(String text) throws IOException {
    assertThat(Scan.of(write("t.bed", text)).rows()).containsExactly(row("chr1", 0L, 100_000L));
  }

  @Test
  void namesAndTypesTheColumnsOfBedsKin() throws IOException {
    assertThat(Scan.of(write("t.bedGraph", "chr1\t0\t10\t9\n")).columns())
        .endsWith("chrom_end BIGINT, value DOUBLE");
    assertThat(Scan.of(write("t.bed", "track type=bedGraph\nchr1 0 10 9\n")).columns())
        .endsWith("value DOUBLE, name DOUBLE");
    assertThat(Scan.of(write("t.bed", "chr1\t0\t10\t1e-5\n")).columns()).endsWith("name DOUBLE");
    String peak = "chr1\t0\t10\t.\t0\t.\t4.5\t-1\t2\t5\n";
    for (String name : List.of("t.narrowPeak", "t.bed")) {
      assertThat(Scan.of(write(name, peak)).columns())
          .contains(
              "strand VARCHAR, signal_value DOUBLE, p_value DOUBLE, q_value DOUBLE, peak BIGINT");
    }
    assertThat(Scan.of(write("t.bed", "chrom\tstart\tend\nchr1\t0\t10\n")).rows())
        .containsExactly(row("chr1", 0L, 10L));
  }
}
