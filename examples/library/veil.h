// A small differential-privacy library, built as the large ones are. It knows nothing of checkdp.
#pragma once
#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <random>
#include <string>
#include <utility>

namespace veil {

struct Error {
  std::string message;
};

// A value, or the reason why there is none.
template <typename T> class StatusOr {
public:
  StatusOr(T value) : value_(std::move(value)) {}
  StatusOr(Error error) : error_(std::move(error)) {}

  bool ok() const { return value_.has_value(); }
  T &value() { return value_.value(); }
  const Error &error() const { return error_; }

private:
  std::optional<T> value_;
  Error error_;
};

class Mechanism {
public:
  virtual ~Mechanism() = default;
  template <typename T> double AddNoise(T exact) { return AddDoubleNoise(static_cast<double>(exact)); }

private:
  virtual double AddDoubleNoise(double exact) = 0;
};

class LaplaceMechanism : public Mechanism {
public:
  static StatusOr<std::unique_ptr<Mechanism>> Create(std::optional<double> epsilon, double sensitivity) {
    if (!epsilon)
      return Error{"epsilon must be set"};
    if (!std::isfinite(*epsilon) || *epsilon <= 0)
      return Error{"epsilon must be finite and positive, but is " + std::to_string(*epsilon)};
    if (sensitivity <= 0)
      return Error{"the sensitivity must be positive"};
    return std::unique_ptr<Mechanism>(new LaplaceMechanism(sensitivity / *epsilon));
  }

private:
  explicit LaplaceMechanism(double diversity) : diversity_(diversity) {}

  // Like any textbook floating-point sampler, this does nothing about leaks through rounding.
  double AddDoubleNoise(double exact) override {
    std::random_device source;
    std::exponential_distribution<double> magnitude(1 / diversity_);
    return exact + (magnitude(source) - magnitude(source));
  }

  double diversity_;
};

// Takes entries one at a time, and spends its whole budget on one result.
template <typename T> class Algorithm {
public:
  virtual ~Algorithm() = default;
  virtual void AddEntry(const T &entry) = 0;
  virtual StatusOr<double> Result() = 0;

  template <typename Iterator> void AddEntries(Iterator begin, Iterator end) {
    for (; begin != end; ++begin)
      AddEntry(*begin);
  }

protected:
  explicit Algorithm(std::unique_ptr<Mechanism> mechanism) : mechanism_(std::move(mechanism)) {}

  StatusOr<double> Spend(double exact) {
    if (std::exchange(spent_, true))
      return Error{"the budget is spent"};
    return mechanism_->AddNoise(exact);
  }

private:
  std::unique_ptr<Mechanism> mechanism_;
  bool spent_ = false;
};

// The settings that all builders share. Each setter returns the derived builder.
template <typename Derived> class AlgorithmBuilder {
public:
  Derived &SetEpsilon(double epsilon) {
    epsilon_ = epsilon;
    return static_cast<Derived &>(*this);
  }
  // The most entries that one person adds. The caller must keep to it.
  Derived &SetMaxContributions(int contributions) {
    contributions_ = contributions;
    return static_cast<Derived &>(*this);
  }

protected:
  StatusOr<std::unique_ptr<Mechanism>> BuildMechanism(double largest_entry) const {
    return LaplaceMechanism::Create(epsilon_, contributions_ * largest_entry);
  }

private:
  std::optional<double> epsilon_;
  int contributions_ = 1;
};

template <typename T> class Count : public Algorithm<T> {
public:
  class Builder : public AlgorithmBuilder<Builder> {
  public:
    StatusOr<std::unique_ptr<Algorithm<T>>> Build() const {
      auto mechanism = this->BuildMechanism(1);
      if (!mechanism.ok())
        return mechanism.error();
      return std::unique_ptr<Algorithm<T>>(new Count(std::move(mechanism.value())));
    }
  };

  void AddEntry(const T &) override { ++count_; }
  StatusOr<double> Result() override { return this->Spend(count_); }

private:
  explicit Count(std::unique_ptr<Mechanism> mechanism) : Algorithm<T>(std::move(mechanism)) {}

  long count_ = 0;
};

template <typename T> class BoundedSum : public Algorithm<T> {
public:
  class Builder : public AlgorithmBuilder<Builder> {
  public:
    Builder &SetBounds(T lower, T upper) {
      lower_ = lower;
      upper_ = upper;
      return *this;
    }
    StatusOr<std::unique_ptr<Algorithm<T>>> Build() const {
      if (lower_ > upper_)
        return Error{"the lower bound is above the upper one"};
      auto mechanism = this->BuildMechanism(std::max(std::abs(lower_), std::abs(upper_)));
      if (!mechanism.ok())
        return mechanism.error();
      return std::unique_ptr<Algorithm<T>>(new BoundedSum(std::move(mechanism.value()), lower_, upper_));
    }

  private:
    T lower_{}, upper_{};
  };

  void AddEntry(const T &entry) override { sum_ += std::clamp(entry, lower_, upper_); }
  StatusOr<double> Result() override { return this->Spend(sum_); }

private:
  BoundedSum(std::unique_ptr<Mechanism> mechanism, T lower, T upper)
      : Algorithm<T>(std::move(mechanism)), lower_(lower), upper_(upper) {}

  T lower_, upper_, sum_{};
};

} // namespace veil
