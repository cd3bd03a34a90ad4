Feature: Cart

  Scenario: sleeps
    Given a wait of 300 ms

  Scenario: twin
    Given a failure

  Scenario: twin
    Given a wait of 0 ms

  Scenario Outline: rows
    Given a wait of <millis> ms

    Examples:
      | millis |
      | 1      |
      | 1      |
