package shop

import spock.lang.Ignore
import spock.lang.Specification

class CartTest extends Specification {
  def "adds rows"() {
    expect:
    count > 0

    where:
    thing        | count
    new Object() | 1
    new Object() | 0
  }

  // Not the first, whose time includes the start of Groovy and Spock.
  def "sleeps"() {
    when:
    Thread.sleep(300)

    then:
    noExceptionThrown()
  }

  @Ignore
  def "ignored"() {
    expect:
    false
  }
}
