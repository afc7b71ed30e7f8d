// Stores a ModuleSpec in IR as JSON, and reads it back without trusting it.

#include "pass/spec/Spec.h"
#include "pass/spec/Limits.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

using namespace llvm;

namespace checkdp {
namespace {

constexpr char MetadataName[] = "checkdp.spec";
constexpr int64_t OldestVersion = 1, FormatVersion = 2;

constexpr StringRef KindNames[] = {"void",   "bool",    "integer",
                                   "real",   "pointer", "array",
                                   "struct", "opaque",  "union"};

// Each record lists its fields once, for both the writer and the reader. A
// third argument is the version that added the field.
void fields(auto &Map, Location &X) {
  Map("file", X.File)("line", X.Line)("column", X.Column);
}
void fields(auto &Map, Diagnostic &X) {
  Map("where", X.Where)("message", X.Message);
}
void fields(auto &Map, FieldSpec &X) {
  Map("name", X.Name)("offset", X.Offset)("type", X.Type);
  Map("bit", X.FirstBit)("width", X.Width);
  Map("base", X.IsBase, 2)("virtual", X.IsVirtualBase, 2);
}
void fields(auto &Map, TypeSpec &X) {
  Map("kind", X.Kind)("spelling", X.Spelling)("size", X.Size);
  Map("signed", X.IsSigned)("reference", X.IsReference);
  Map("element", X.Element)("count", X.Count)("fields", X.Fields);
  Map("trivial", X.IsTrivial, 2)("alignment", X.Alignment, 2);
  Map("dynamic", X.IsDynamic, 2)("library", X.Library, 2);
  Map("arguments", X.Arguments, 2);
}
void fields(auto &Map, VariableSpec &X) { Map("name", X.Name)("type", X.Type); }
void fields(auto &Map, GlobalSpec &X) {
  Map("symbol", X.Symbol)("name", X.Name)("type", X.Type);
  Map("local", X.IsStaticLocal);
}
void fields(auto &Map, Annotation &X) { Map("text", X.Text)("where", X.Where); }
void fields(auto &Map, PrivateSpec &X) {
  Map("relation", X.Kind)("target", X.Target)("length", X.Length);
  Map("bound", X.Bound)("element", X.Element)("where", X.Where);
}
void fields(auto &Map, ClaimSpec &X) {
  Map("function", X.Function)("where", X.Where)("entry", X.Entry);
  Map("parameters", X.Parameters)("result", X.Result)("claim", X.Claim);
  Map("requires", X.Requires)("privates", X.Privates)("fault", X.Fault);
}
void fields(auto &Map, ModuleSpec &X) {
  Map("types", X.Types)("globals", X.Globals)("claims", X.Claims);
}

class Writer {
public:
  template <typename T>
  Writer &operator()(StringRef Key, T &Field,
                     int64_t /*Since*/ = OldestVersion) {
    Members[Key] = write(Field);
    return *this;
  }

  static json::Value write(bool &X) { return X; }
  static json::Value write(unsigned &X) { return X; }
  static json::Value write(uint64_t &X) { return X; }
  static json::Value write(TypeSpec::KindType &X) { return KindNames[X]; }
  static json::Value write(const Relation *&X) { return StringRef(X->Name); }
  static json::Value write(std::string &X) {
    return json::isUTF8(X) ? X : json::fixUTF8(X);
  }
  template <typename T> static json::Value write(std::optional<T> &X) {
    return X ? write(*X) : nullptr;
  }
  template <typename T> static json::Value write(std::vector<T> &X) {
    json::Array Elements;
    for (T &Element : X)
      Elements.push_back(write(Element));
    return Elements;
  }
  template <typename T> static json::Value write(T &Record) {
    Writer Map;
    fields(Map, Record);
    return std::move(Map.Members);
  }

private:
  json::Object Members;
};

class Reader {
public:
  explicit Reader(int64_t Version) : Version(Version) {}

  /// The innermost key that was missing or wrong; empty while all is well.
  const std::string &badKey() const { return BadKey; }

  template <typename T>
  Reader &operator()(StringRef Key, T &Field, int64_t Since = OldestVersion) {
    if (Version < Since)
      return *this;
    const json::Value *Member = Members->get(Key);
    if (BadKey.empty() && !(Member && read(*Member, Field)) && BadKey.empty())
      BadKey = Key.str();
    return *this;
  }

  static bool read(const json::Value &V, bool &X) {
    return assign(V.getAsBoolean(), X);
  }
  static bool read(const json::Value &V, unsigned &X) {
    return assign(V.getAsUINT64(), X) && V.getAsUINT64() == X;
  }
  static bool read(const json::Value &V, uint64_t &X) {
    return assign(V.getAsUINT64(), X) && X <= INT64_MAX;
  }
  static bool read(const json::Value &V, std::string &X) {
    return assign(V.getAsString(), X);
  }
  static bool read(const json::Value &V, TypeSpec::KindType &X) {
    const auto *Found = find(KindNames, V.getAsString().value_or(""));
    if (Found == std::end(KindNames))
      return false;
    X = TypeSpec::KindType(Found - std::begin(KindNames));
    return true;
  }
  static bool read(const json::Value &V, const Relation *&X) {
    X = findRelation(V.getAsString().value_or(""));
    return X != nullptr;
  }
  template <typename T> bool read(const json::Value &V, std::optional<T> &X) {
    return V.kind() == json::Value::Null || read(V, X.emplace());
  }
  template <typename T> bool read(const json::Value &V, std::vector<T> &X) {
    const json::Array *Elements = V.getAsArray();
    return Elements && all_of(*Elements, [&](const json::Value &Element) {
             return read(Element, X.emplace_back());
           });
  }
  template <typename T> bool read(const json::Value &V, T &Record) {
    if (!V.getAsObject())
      return false;
    const json::Object *Outer = std::exchange(Members, V.getAsObject());
    fields(*this, Record);
    Members = Outer;
    return BadKey.empty();
  }

private:
  template <typename From, typename To>
  static bool assign(const std::optional<From> &Value, To &X) {
    if (Value)
      X = To(*Value);
    return Value.has_value();
  }

  int64_t Version;
  const json::Object *Members = nullptr;
  std::string BadKey;
};

/// The JSON parser recurses, so depth is checked before it runs.
bool nestsTooDeep(StringRef Text) {
  int Depth = 0;
  bool InString = false;
  for (size_t I = 0; I < Text.size() && Depth <= MaxJSONDepth; ++I) {
    const char C = Text[I];
    if (InString && C == '\\')
      ++I;
    else if (C == '"')
      InString = !InString;
    else if (!InString)
      Depth += int(C == '[' || C == '{') - int(C == ']' || C == '}');
  }
  return Depth > MaxJSONDepth;
}

bool typeIdsInRange(const ModuleSpec &Spec) {
  auto Valid = [&](TypeId Id) { return Id < Spec.Types.size(); };
  auto HasValidType = [&](const auto &X) { return Valid(X.Type); };
  auto ValidType = [&](const TypeSpec &T) {
    return Valid(T.Element) && all_of(T.Fields, HasValidType) &&
           all_of(T.Arguments, Valid);
  };
  auto ValidClaim = [&](const ClaimSpec &C) {
    return Valid(C.Result) && all_of(C.Parameters, HasValidType) &&
           all_of(C.Privates, [&](const auto &P) { return Valid(P.Element); });
  };
  return all_of(Spec.Types, ValidType) && all_of(Spec.Globals, HasValidType) &&
         all_of(Spec.Claims, ValidClaim);
}

/// Whether each type is built in a bounded number of levels, which a type that
/// contains itself is not.
bool typesAreFinite(const std::vector<TypeSpec> &Types) {
  std::vector<unsigned> Level(Types.size(), 0);
  for (bool Changed = true; Changed;) {
    Changed = false;
    for (const auto &[Id, Type] : enumerate(Types)) {
      unsigned Above =
          Type.Kind == TypeSpec::Array ? Level[Type.Element] + 1 : 0;
      for (const FieldSpec &Field : Type.Fields)
        Above = std::max(Above, Level[Field.Type] + 1);
      if (Above > MaxTypeLevels)
        return false;
      Changed |= std::exchange(Level[Id], Above) != Above;
    }
  }
  return true;
}

bool hasEntry(const Module &M, const ClaimSpec &Claim) {
  const Function *Entry = M.getFunction(Claim.Entry);
  return Entry && !Entry->isDeclaration() &&
         Entry->arg_size() == Claim.Parameters.size() + 1 &&
         all_of(Entry->args(),
                [](const Argument &A) { return A.getType()->isPointerTy(); });
}

/// Fills `Spec`, or says what is wrong with the text.
std::optional<std::string> parseSpec(const Module &M, StringRef Text,
                                     ModuleSpec &Spec) {
  if (nestsTooDeep(Text))
    return "they nest too deeply";
  Expected<json::Value> Root = json::parse(Text);
  if (!Root)
    return "they are not JSON: " + toString(Root.takeError());
  const json::Object *Top = Root->getAsObject();
  const auto Version = Top ? Top->getInteger("version") : std::nullopt;
  if (!Version)
    return "they have no version";
  if (*Version < OldestVersion || *Version > FormatVersion)
    return formatv("they have version {0}, and this checkdp reads versions {1} "
                   "to {2}",
                   *Version, OldestVersion, FormatVersion)
        .str();
  if (Reader Map(*Version); !Map.read(*Root, Spec))
    return "'" + Map.badKey() + "' is missing or malformed";
  if (!typeIdsInRange(Spec))
    return "they refer to a type that they do not describe";
  if (!typesAreFinite(Spec.Types))
    return "a type contains itself";
  for (const ClaimSpec &Claim : Spec.Claims)
    if (!Claim.Fault && !hasEntry(M, Claim))
      return "the entry function of '" + Claim.Function +
             "' is missing or has the wrong parameters";
  return std::nullopt;
}

} // namespace

void writeSpec(Module &M, const ModuleSpec &Spec) {
  ModuleSpec Copy = Spec; // The list of fields is shared with the reader.
  json::Value Root = Writer::write(Copy);
  (*Root.getAsObject())["version"] = FormatVersion;
  NamedMDNode *Node = M.getOrInsertNamedMetadata(MetadataName);
  Node->clearOperands();
  Node->addOperand(
      MDNode::get(M.getContext(),
                  MDString::get(M.getContext(), formatv("{0}", Root).str())));
}

std::variant<ModuleSpec, Diagnostic> readSpec(const Module &M) {
  const Location Where{M.getSourceFileName()};
  const NamedMDNode *Node = M.getNamedMetadata(MetadataName);
  if (!Node)
    return Diagnostic{Where, "the module has no checkdp annotations; make it "
                             "with 'checkdp --emit=annotated' or with "
                             "-fplugin-arg-checkdp-embed"};
  const MDString *Text = nullptr;
  if (Node->getNumOperands() == 1 && Node->getOperand(0)->getNumOperands() == 1)
    Text = dyn_cast_or_null<MDString>(Node->getOperand(0)->getOperand(0));
  ModuleSpec Spec;
  if (const std::optional<std::string> Problem =
          Text ? parseSpec(M, Text->getString(), Spec)
               : "!checkdp.spec is not one string")
    return Diagnostic{Where, "the module's checkdp annotations cannot be "
                             "read: " +
                                 *Problem};
  return Spec;
}

} // namespace checkdp
