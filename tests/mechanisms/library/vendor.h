// The least of two vendors' headers: their names and layouts, with the bodies
// of their run-time libraries left out.
#pragma once
#include <stdint.h>

namespace absl {
class Status {
public:
  Status() = default;
  bool ok() const { return word_ == 1; }

private:
  uintptr_t word_ = 1;
};
Status InvalidArgumentError(const char *text);
} // namespace absl

namespace google::protobuf {
struct MessageLite {
  virtual ~MessageLite() = default;
};

namespace internal {
class RepeatedPtrFieldBase {
public:
  ~RepeatedPtrFieldBase() {
    if (rep_)
      DestroyProtos();
  }
  template <typename T> T *Add() { return static_cast<T *>(AddOutOfLineHelper(new T)); }
  template <typename T> const T &Get(int index) const { return *static_cast<T *>(rep_->elements[index]); }

private:
  struct Rep {
    int allocated_size;
    void *elements[16];
  };
  void *AddOutOfLineHelper(void *message);
  void DestroyProtos();

  void *arena_ = nullptr;
  int current_size_ = 0, total_size_ = 0;
  Rep *rep_ = nullptr;
};

// A reproducer, which renames `main`, has no run-time library to link with.
#ifdef main
inline void *RepeatedPtrFieldBase::AddOutOfLineHelper(void *message) {
  if (!rep_)
    rep_ = new Rep{};
  ++rep_->allocated_size;
  return rep_->elements[current_size_++] = message;
}

inline void RepeatedPtrFieldBase::DestroyProtos() {
  for (int i = 0; i < rep_->allocated_size; i++)
    delete static_cast<MessageLite *>(rep_->elements[i]);
  delete rep_;
}
#endif
} // namespace internal
} // namespace google::protobuf

#ifdef main
inline absl::Status absl::InvalidArgumentError(const char *) { return __builtin_bit_cast(Status, uintptr_t(13)); }
#endif

struct Value : google::protobuf::MessageLite {
  double number = 0;
};
