package io.oddment.benchmarks.faults;

import static io.oddment.benchmarks.faults.Column.Type.NUMBER;
import static io.oddment.benchmarks.faults.Column.Type.TEXT;
import static java.lang.Double.parseDouble;
import static org.apache.commons.lang3.StringUtils.swapCase;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The ways in which a load goes wrong. */
enum Fault {
  ABSENT(Severity.GROSS),
  A_TENTH(Severity.GROSS),
  TWICE(Severity.GROSS),
  NULLS(Severity.GROSS),
  UNIT(Severity.GROSS),
  SENTINEL(Severity.GROSS),
  DEFAULT(Severity.GROSS),
  SIGN(Severity.GROSS),
  NULL_TEXT(Severity.GROSS),
  PLACEHOLDER(Severity.GROSS),
  CASE(Severity.GROSS),
  CUT(Severity.GROSS),
  PADDING(Severity.GROSS),

  STALE_COPY(Severity.SUBTLE),
  STOPS_HALF_WAY(Severity.SUBTLE),
  A_FIFTH_SENT_TWICE(Severity.SUBTLE),
  SEGMENT_LOST(Severity.SUBTLE),
  COLUMNS_SWAPPED(Severity.SUBTLE),
  DECIMALS_LOST(Severity.SUBTLE),
  A_FEW_NULLS(Severity.SUBTLE),
  A_FEW_NULL_TEXTS(Severity.SUBTLE),
  WRONG_ENCODING(Severity.SUBTLE);

  enum Severity {
    GROSS,
    SUBTLE;

    List<Fault> faults() {
      return Arrays.stream(Fault.values()).filter(fault -> fault.severity == this).toList();
    }
  }

  /** An "é" that was written as UTF-8 and read as Latin-1. */
  private static final String MISREAD_LETTER = "Ã©";

  private final Severity severity;

  Fault(Severity severity) {
    this.severity = severity;
  }

  Severity severity() {
    return severity;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Empty if the day has no column that this fault could spoil. */
  Optional<Day.Spoiled> spoil(Day day) {
    return switch (this) {
      case ABSENT -> day.replaceWith(List.of());
      case A_TENTH -> day.keepFirst(day.size() / 10);
      case TWICE -> day.repeatFirst(day.size());
      case NULLS -> day.changeCells(NUMBER, 0.5, cell -> Line.NULL);
      case UNIT -> day.changeCells(NUMBER, 1, cell -> Double.toString(parseDouble(cell) * 100));
      case SENTINEL -> day.changeCells(NUMBER, 0.1, cell -> "-9999");
      case DEFAULT -> day.changeCells(NUMBER, 0.5, cell -> "0");
      case SIGN -> day.changeCells(NUMBER, 0.5, cell -> Double.toString(-parseDouble(cell)));
      case NULL_TEXT -> day.changeCells(TEXT, 0.5, cell -> Line.NULL);
      case PLACEHOLDER -> day.changeCells(TEXT, 0.3, cell -> "unknown");
      case CASE -> day.changeCells(TEXT, 0.5, cell -> swapCase(cell));
      case CUT -> day.changeCells(TEXT, 1, Fault::firstHalf);
      case PADDING -> day.changeCells(TEXT, 0.5, cell -> cell + "  ");
      case STALE_COPY -> day.copyPreviousDay();
      case STOPS_HALF_WAY -> day.keepEarliest(day.size() / 2);
      case A_FIFTH_SENT_TWICE -> day.repeatFirst(Math.max(1, day.size() / 5));
      case SEGMENT_LOST -> day.loseSegment();
      case COLUMNS_SWAPPED -> day.swapColumns();
      case DECIMALS_LOST -> day.changeCells(NUMBER, 1, Fault::withoutDecimals);
      case A_FEW_NULLS -> day.blankCellsOfFullColumn(NUMBER, 0.04);
      case A_FEW_NULL_TEXTS -> day.blankCellsOfFullColumn(TEXT, 0.04);
      case WRONG_ENCODING -> day.changeCells(TEXT, 0.1, Fault::withMisreadLetter);
    };
  }

  private static String withoutDecimals(String cell) {
    double number = parseDouble(cell);
    return number == Math.rint(number) ? cell : Long.toString((long) number);
  }

  private static String firstHalf(String cell) {
    return cell.substring(0, cell.offsetByCodePoints(0, cell.codePointCount(0, cell.length()) / 2));
  }

  private static String withMisreadLetter(String cell) {
    String start = firstHalf(cell);
    return start + MISREAD_LETTER + cell.substring(cell.offsetByCodePoints(start.length(), 1));
  }
}
