// Pieces of HTML and SVG. Anything that is not Markup is escaped on the way in,
// so that the user's text stays text.

#ifndef CHECKDP_ANNOTATE_REPORT_MARKUP_H
#define CHECKDP_ANNOTATE_REPORT_MARKUP_H

#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

namespace checkdp {

class Markup {
public:
  Markup() = default;
  Markup(const char *Text) : Markup(std::string(Text)) {}
  Markup(const std::string &Text) {
    llvm::raw_string_ostream OS(Source);
    llvm::printHTMLEscaped(validUTF8(Text), OS);
  }

  using Attributes = std::vector<std::pair<const char *, std::string>>;

  static Markup element(const char *Name, const Attributes &Settings,
                        const Markup &Content) {
    Markup Element;
    Element.Source = std::string("<") + Name;
    for (const auto &[Key, Value] : Settings)
      Element.Source +=
          std::string(" ") + Key + "=\"" + Markup(Value).Source + "\"";
    Element.Source += ">" + Content.Source + "</" + Name + ">";
    return Element;
  }

  Markup &operator+=(const Markup &More) {
    Source += More.Source;
    return *this;
  }
  friend Markup operator+(Markup First, const Markup &Second) {
    return First += Second;
  }

  bool empty() const { return Source.empty(); }
  const std::string &source() const { return Source; }

private:
  std::string Source;
};

inline Markup tag(const char *Name, const Markup &Content) {
  return Markup::element(Name, {}, Content);
}

inline Markup tag(const char *Name, const std::string &Class,
                  const Markup &Content) {
  return Markup::element(Name, {{"class", Class}}, Content);
}

} // namespace checkdp

#endif
