// Usage: rows <row> <ours|stl|abseil>. Prints a line for each step of the row: milliseconds and a checksum.
#include <absl/container/btree_map.h>
#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <list>
#include <map>
#include <random>
#include <string>
#include <unordered_map>
#include <vector>

#include "timed_auto.h"

using Keys = std::vector<int>;

static const char* const WORDS[] = {"id", "name", "price", "quantity", "a", "description", "total", "status"};

static uint64_t string_ours(const Keys& keys) {
  Text text;
  TextCtor(&text, nullptr);
  for (int key : keys) {
    TextPushChars(&text, WORDS[(key >> 1) & 7]);
    TextPushChar(&text, ',');
  }
  uint64_t sum = TextSize(&text) + TextGet(&text, TextSize(&text) / 2);
  TextDtor(&text);
  return sum;
}

static uint64_t string_stl(const Keys& keys) {
  std::string text;
  for (int key : keys) {
    text += WORDS[(key >> 1) & 7];
    text += ',';
  }
  return text.size() + text[text.size() / 2];
}

static uint64_t list_ours(const Keys& keys) {
  Chain list;
  ChainCtor(&list);
  for (int key : keys) ChainPushTail(&list, key);
  ChainSort(&list);
  uint64_t sum = 0;
  ChainIt it;
  for (ChainItCtor(&it, &list); ChainItMove(&it);) sum = sum * 31 + ChainItGet(&it);
  ChainDtor(&list);
  return sum;
}

static uint64_t list_stl(const Keys& keys) {
  std::list<int> list;
  for (int key : keys) list.push_back(key);
  list.sort();
  uint64_t sum = 0;
  for (int key : list) sum = sum * 31 + key;
  return sum;
}

template <class Step>
static void report(Step step) {
  auto start = std::chrono::steady_clock::now();
  uint64_t checksum = step();
  std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
  std::printf("%.3f %llu\n", elapsed.count(), (unsigned long long)checksum);
}

template <uint64_t (*Job)(const Keys&)>
static void one_step(const Keys& keys) {
  report([&] { return Job(keys); });
}

template <class Map, auto Ctor, auto Set, auto View, auto Remove, auto Dtor>
struct Generated {
  Map map;
  Generated() {
    Ctor(&map);
  }
  ~Generated() {
    Dtor(&map);
  }
  void set(int key, int value) {
    Set(&map, key, value);
  }
  const int* find(int key) {
    return View(&map, key);
  }
  int remove(int key) {
    return Remove(&map, key);
  }
};

template <class Map>
struct Standard {
  Map map;
  void set(int key, int value) {
    map[key] = value;
  }
  const int* find(int key) {
    auto found = map.find(key);
    return found == map.end() ? nullptr : &found->second;
  }
  int remove(int key) {
    return (int)map.erase(key);
  }
};

template <class Map>
static uint64_t sum_of_values(Map& map, const Keys& wanted) {
  uint64_t sum = 0;
  for (int key : wanted) {
    const int* value = map.find(key);
    sum += value ? *value : 1;
  }
  return sum;
}

// The steps are insert, find, miss and remove.
template <class Map>
static void map_steps(const Keys& keys) {
  // Lookups and removals come in another order than insertions, as they do in a real program.
  Keys present = keys;
  std::shuffle(present.begin(), present.end(), std::mt19937(2));
  // Every stored key is even.
  Keys absent = present;
  for (int& key : absent) key |= 1;
  Map map;
  report([&] {
    for (size_t i = 0; i < keys.size(); ++i) map.set(keys[i], (int)i);
    return *map.find(keys.back());
  });
  report([&] { return sum_of_values(map, present); });
  report([&] { return sum_of_values(map, absent); });
  report([&] {
    uint64_t removed = 0;
    for (int key : present) removed += map.remove(key);
    return removed;
  });
}

int main(int count, char** arguments) {
  const std::map<std::string, void (*)(const Keys&)> rows = {
      {"string ours", one_step<string_ours>},
      {"string stl", one_step<string_stl>},
      {"list ours", one_step<list_ours>},
      {"list stl", one_step<list_stl>},
      {"tree ours", map_steps<Generated<Tree, TreeCtor, TreeSet, TreeView, TreeRemove, TreeDtor>>},
      {"tree stl", map_steps<Standard<std::map<int, int>>>},
      {"tree abseil", map_steps<Standard<absl::btree_map<int, int>>>},
      {"hash ours", map_steps<Generated<Table, TableCtor, TableSet, TableView, TableRemove, TableDtor>>},
      {"hash stl", map_steps<Standard<std::unordered_map<int, int>>>},
      {"hash abseil", map_steps<Standard<absl::flat_hash_map<int, int>>>},
  };
  if (count != 3) return 2;
  Keys keys(1000000);
  std::mt19937 random(1);
  for (int& key : keys) key = (int)(random() >> 2) * 2;
  rows.at(std::string(arguments[1]) + " " + arguments[2])(keys);
}
