package dev.resourcemon.internal.heap;

import org.jspecify.annotations.Nullable;

/** A field, or a method for its local variables. Copies of a class in several loaders share it. */
final class Link {
  final String owner;

  /** Empty if the owner says it all. */
  final String member;

  final boolean isJdk;

  Link(String owner, String member) {
    this.owner = owner;
    this.member = member;
    isJdk = Names.isJdk(owner);
  }

  String fullName() {
    return member.isEmpty() ? owner : owner + "." + member;
  }

  @Override
  public String toString() {
    return Names.simple(owner) + (member.isEmpty() ? "" : "." + member);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Link
        && ((Link) other).owner.equals(owner)
        && ((Link) other).member.equals(member);
  }

  @Override
  public int hashCode() {
    return 31 * owner.hashCode() + member.hashCode();
  }
}
