// Usage: rows <row> <ours|stl>. Prints the milliseconds of one run, and a checksum.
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
    TextPushChars(&text, WORDS[key & 7]);
    TextPushChar(&text, ',');
  }
  uint64_t sum = TextSize(&text) + TextGet(&text, TextSize(&text) / 2);
  TextDtor(&text);
  return sum;
}

static uint64_t string_stl(const Keys& keys) {
  std::string text;
  for (int key : keys) {
    text += WORDS[key & 7];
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

// Lookups and removals come in another order than insertions, as they do in a real program.
static int scattered(const Keys& keys, size_t index) {
  return keys[index * 7919 % keys.size()];
}

template <class Map, auto Ctor, auto Set, auto Get, auto Remove, auto Dtor>
static uint64_t map_ours(const Keys& keys) {
  Map map;
  uint64_t sum = 0;
  Ctor(&map);
  for (size_t i = 0; i < keys.size(); ++i) Set(&map, keys[i], (int)i);
  for (size_t i = 0; i < keys.size(); ++i) sum += Get(&map, scattered(keys, i));
  for (size_t i = 0; i < keys.size(); i += 2) sum += Remove(&map, scattered(keys, i));
  Dtor(&map);
  return sum;
}

template <class Map>
static uint64_t map_stl(const Keys& keys) {
  Map map;
  uint64_t sum = 0;
  for (size_t i = 0; i < keys.size(); ++i) map[keys[i]] = (int)i;
  for (size_t i = 0; i < keys.size(); ++i) sum += map.find(scattered(keys, i))->second;
  for (size_t i = 0; i < keys.size(); i += 2) sum += map.erase(scattered(keys, i));
  return sum;
}

int main(int count, char** arguments) {
  const std::map<std::string, uint64_t (*)(const Keys&)> rows = {
      {"string ours", string_ours},
      {"string stl", string_stl},
      {"list ours", list_ours},
      {"list stl", list_stl},
      {"tree ours", map_ours<Tree, TreeCtor, TreeSet, TreeGet, TreeRemove, TreeDtor>},
      {"tree stl", map_stl<std::map<int, int>>},
      {"hash ours", map_ours<Table, TableCtor, TableSet, TableGet, TableRemove, TableDtor>},
      {"hash stl", map_stl<std::unordered_map<int, int>>},
  };
  if (count != 3) return 2;
  auto row = rows.at(std::string(arguments[1]) + " " + arguments[2]);
  Keys keys(1000000);
  std::mt19937 random(1);
  for (int& key : keys) key = (int)(random() >> 1);
  auto start = std::chrono::steady_clock::now();
  uint64_t checksum = row(keys);
  std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
  std::printf("%.2f %llu\n", elapsed.count(), (unsigned long long)checksum);
}
