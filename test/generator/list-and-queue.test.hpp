#include "sequence.hpp"

// Applies a search to the model. A negative `with` removes.
static int apply(Model& model, int what, int with, int count) {
  int changed = 0;
  for (auto at = model.begin(); at != model.end() && changed != count;) {
    if (*at != what) {
      ++at;
      continue;
    }
    ++changed;
    if (with < 0) {
      at = model.erase(at);
    } else {
      *at++ = with;
    }
  }
  return changed;
}

// Half of the time the argument borrows from an element, which the operation may destroy.
static Element::Type maybe_borrowed(const TYPE* subject, const Argument& argument) {
  const Element::Type* found = F(FindView)(subject, argument);
  return found && random_below(2) ? *found : argument.element;
}

static void search(TYPE* subject, Model& model) {
  int whatValue = random_below(10), withValue = random_below(10);
  Argument whatArgument(whatValue), withArgument(withValue);
  bool isPresent = std::count(model.begin(), model.end(), whatValue) > 0;
  CHECK(F(Contains)(subject, whatArgument) == isPresent);
  check_index_of(subject, model, whatValue);
  if (isPresent) CHECK(consume_copy<Element>([&] { return F(Find)(subject, whatArgument); }) == whatValue);

  Element::Type what = maybe_borrowed(subject, whatArgument), with = maybe_borrowed(subject, withArgument);
  int verb = random_below(3), form = random_below(3), result = 0;
  int count = form == 0 ? 1 : form == 1 ? -1 : random_below(6) - 2;
  change(subject, model, [&] {
    switch (3 * verb + form) {
      case 0:
        result = F(Remove)(subject, what);
        break;
      case 1:
        result = F(RemoveAll)(subject, what);
        break;
      case 2:
        result = F(RemoveEx)(subject, what, count);
        break;
      case 3:
        result = F(Replace)(subject, what);
        break;
      case 4:
        result = F(ReplaceAll)(subject, what);
        break;
      case 5:
        result = F(ReplaceEx)(subject, what, count);
        break;
      case 6:
        result = F(Substitute)(subject, what, with);
        break;
      case 7:
        result = F(SubstituteAll)(subject, what, with);
        break;
      case 8:
        result = F(SubstituteEx)(subject, what, with, count);
        break;
    }
    return result >= 0;
  });
  CHECK(result == apply(model, whatValue, verb == 0 ? -1 : verb == 1 ? whatValue : withValue, count));
}

static void pop(TYPE* subject, Model& model) {
  if (model.empty()) return;
  CHECK(Element::value(*F(PeekView)(subject)) == model.front());
  CHECK(consume_copy<Element>([&] { return F(Peek)(subject); }) == model.front());
  CHECK(consume<Element>(F(Pop)(subject)) == model.front());
  model.pop_front();
}

static void push(TYPE* subject, Model& model) {
  int value = random_below(10);
  Argument argument(value);
  Element::Type element = maybe_borrowed(subject, argument);
  change(subject, model, [&] { return F(Push)(subject, element); });
#ifdef IS_LIST
  model.push_front(value);
#else
  model.push_back(value);
#endif
}

#ifdef IS_QUEUE
static void use_ends(TYPE* subject, Model& model) {
  int value = random_below(10);
  Argument argument(value);
  Element::Type element = maybe_borrowed(subject, argument);
  switch (random_below(model.empty() ? 2 : 4)) {
    case 0:
      change(subject, model, [&] { return F(PushHead)(subject, element); });
      model.push_front(value);
      break;
    case 1:
      change(subject, model, [&] { return F(PushTail)(subject, element); });
      model.push_back(value);
      break;
    case 2:
      CHECK(F(PeekHeadView)(subject) == F(View)(subject, 0));
      CHECK(consume_copy<Element>([&] { return F(PeekHead)(subject); }) == model.front());
      CHECK(consume<Element>(F(PopHead)(subject)) == model.front());
      model.pop_front();
      break;
    case 3:
      CHECK(Element::value(*F(PeekTailView)(subject)) == model.back());
      CHECK(consume_copy<Element>([&] { return F(PeekTail)(subject); }) == model.back());
      CHECK(consume<Element>(F(PopTail)(subject)) == model.back());
      model.pop_back();
  }
}
#endif

static void push_own(TYPE* subject, Model& model) {
  if (model.empty()) return;
  size_t index = random_below(model.size()), most = model.size() - index;
#ifdef IS_QUEUE
  index = F(View)(subject, index) - subject->data;
  most = std::min(most, subject->capacity - index);
#endif
  push_all(subject, model, subject->data + index, std::min<size_t>(most, 1 + random_below(8)));
}

static void run() {
  TYPE subject;
  F(Ctor)(&subject);
  for (int round = 0; round < 60; ++round) {
    Model model;
    for (int step = 0; step < 80; ++step) {
      switch (random_below(16)) {
        case 0:
          push_all(&subject, model, nullptr, 0);
          break;
        case 1:
          push_own(&subject, model);
          break;
        case 2:
          check_copy(&subject, model);
          break;
        case 3:
          if (round % 2) reserve(&subject, model);
          break;
        case 4:
        case 5:
        case 6:
          search(&subject, model);
          break;
        case 7:
        case 8:
          push(&subject, model);
          break;
#ifdef IS_QUEUE
        case 9:
          get_and_set(&subject, model);
          break;
        case 10:
        case 11:
        case 12:
          use_ends(&subject, model);
          break;
#endif
        default:
          pop(&subject, model);
      }
      check_same(&subject, model);
    }
    F(Purge)(&subject);
    check_same(&subject, {});
  }
  F(Dtor)(&subject);
}
