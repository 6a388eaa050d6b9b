package org.activity.dsl.scoping;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.activity.dsl.activity.Named;

/** The names of one kind that are visible at one place. Of two with one name, the first counts. */
public interface NameTable {
  Optional<Named> find(String name);

  List<Named> all();

  default List<String> names() {
    return all().stream().map(Named::getName).toList();
  }

  static NameTable of(Map<String, Named> byName) {
    return new NameTable() {
      @Override
      public Optional<Named> find(String name) {
        return Optional.ofNullable(byName.get(name));
      }

      @Override
      public List<Named> all() {
        return List.copyOf(byName.values());
      }
    };
  }
}
