// Reads the layout of types from Clang.

#include "annotate/frontend/ast/Types.h"
#include "annotate/frontend/ast/Compat.h"
#include "annotate/frontend/ast/Names.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/RecordLayout.h"
#include "llvm/IR/DataLayout.h"
#include <list>

using namespace clang;

namespace checkdp {

namespace {

/// The one type of number or pointer that an aggregate consists of, or null.
llvm::Type *onlyScalarIn(llvm::Type *Type) {
  if (!Type->isAggregateType())
    return Type;
  auto Scalars = llvm::map_range(Type->subtypes(), onlyScalarIn);
  return !Scalars.empty() && llvm::all_equal(Scalars) ? *Scalars.begin()
                                                      : nullptr;
}

} // namespace

int64_t sizeIfKnown(const ASTContext &AST, QualType Type) {
  return Type->isIncompleteType() || Type->isFunctionType() ||
                 !Type->isConstantSizeType()
             ? 0
             : AST.getTypeSizeInChars(Type).getQuantity();
}

TypeId TypeTable::idOf(QualType Type) {
  const auto [Entry, IsNew] = Known.try_emplace(Type, Types.size());
  const TypeId Id = Entry->second;
  if (IsNew) {
    Types.emplace_back(); // Takes its place first: it may point to itself.
    TypeSpec Described = describe(Type);
    Types[Id] = std::move(Described);
  }
  return Id;
}

TypeId TypeTable::idOf(llvm::Type &Type, const llvm::DataLayout &Layout) {
  if (Type.isPointerTy())
    return idOf(AST.VoidPtrTy);
  if (const auto Found = KnownInIR.find(&Type); Found != KnownInIR.end())
    return Found->second;
  // Clang makes such a struct of an array that ends in zeros.
  auto *Record = dyn_cast<llvm::StructType>(&Type);
  const bool MayBeArray = Record && Record->isLiteral() && Record->isPacked();
  if (llvm::Type *Scalar = MayBeArray ? onlyScalarIn(Record) : nullptr)
    return idOf(
        *llvm::ArrayType::get(Scalar, Layout.getTypeAllocSize(Record) /
                                          Layout.getTypeAllocSize(Scalar)),
        Layout);
  TypeSpec Result{TypeSpec::Opaque};
  llvm::raw_string_ostream Spelling(Result.Spelling);
  Type.print(Spelling, /*IsForDebug=*/false, /*NoDetails=*/true);
  Result.Size =
      Type.isSized() ? Layout.getTypeAllocSize(&Type).getFixedValue() : 0;
  if (Type.isIntegerTy() || Type.isFloatingPointTy()) {
    Result.Kind = Type.isIntegerTy() ? TypeSpec::Integer : TypeSpec::Real;
    Result.IsSigned = true;
  } else if (Type.isArrayTy()) {
    Result.Kind = TypeSpec::Array;
    Result.Element = idOf(*Type.getArrayElementType(), Layout);
    Result.Count = Type.getArrayNumElements();
  } else if (Record && Result.Size && !MayBeArray) {
    Result.Kind = TypeSpec::Struct;
    for (const auto [I, Field] : llvm::enumerate(Record->elements()))
      Result.Fields.push_back(
          {"field" + std::to_string(I),
           Layout.getStructLayout(Record)->getElementOffset(I),
           idOf(*Field, Layout)});
  }
  Types.push_back(std::move(Result));
  return KnownInIR[&Type] = Types.size() - 1;
}

TypeSpec TypeTable::describe(QualType Type) {
  // With its namespaces, so that a reproducer can name it from outside them.
  PrintingPolicy Policy = AST.getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  compat::qualifyFully(Policy);
  TypeSpec Result{TypeSpec::Opaque, Type.getAsString(Policy)};
  // Clang leaves the scope off a template's name, except in a canonical type.
  if (StringRef(Result.Spelling).contains('<'))
    Result.Spelling = Type.getCanonicalType().getAsString(Policy);
  if (Type->isVoidType())
    return {TypeSpec::Void, Result.Spelling};
  if (Type->isReferenceType() || Type->isPointerType()) {
    Result.Kind = TypeSpec::Pointer;
    Result.Size = AST.getTypeSizeInChars(AST.VoidPtrTy).getQuantity();
    Result.IsReference = Type->isReferenceType();
    Result.Element = idOf(Type->getPointeeType());
    return Result;
  }
  Result.Size = sizeIfKnown(AST, Type);
  if (const ArrayType *Array = AST.getAsArrayType(Type)) {
    Result.Kind = TypeSpec::Array;
    Result.Element = idOf(Array->getElementType());
    if (const auto *Fixed = dyn_cast<ConstantArrayType>(Array))
      Result.Count = Fixed->getZExtSize();
  } else if (!Result.Size) {
    return Result;
  } else if (Type->isBooleanType()) {
    Result.Kind = TypeSpec::Bool;
  } else if (Type->isIntegralOrEnumerationType() && !Type->isBitIntType()) {
    Result.Kind = TypeSpec::Integer;
    Result.IsSigned = Type->isSignedIntegerOrEnumerationType();
  } else if (Type->isRealFloatingType()) {
    Result.Kind = TypeSpec::Real;
    Result.IsSigned = true;
  } else if (const RecordDecl *Record = Type->getAsRecordDecl()) {
    Result.Alignment = AST.getTypeAlignInChars(Type).getQuantity();
    describeRecord(*Record->getDefinition(), Result);
  }
  // In C++, an enum with no fixed type has only the values of its bits.
  if (const auto *Enum = Type->getAs<EnumType>();
      Enum && AST.getLangOpts().CPlusPlus)
    if (const EnumDecl &D = *Enum->getDecl(); !D.isFixed()) {
      const unsigned Bits =
          std::max(D.getNumNegativeBits(),
                   D.getNumPositiveBits() + (Result.IsSigned ? 1 : 0));
      // A signed type may hold an enum that has no negative value.
      if (Bits < AST.getIntWidth(Type) &&
          Result.IsSigned == (D.getNumNegativeBits() > 0))
        Result.Count = uint64_t(1) << Bits;
    }
  return Result;
}

void TypeTable::describeRecord(const RecordDecl &Record, TypeSpec &Into) {
  Into.Kind = Record.isUnion() ? TypeSpec::Union : TypeSpec::Struct;
  if (const auto *Class = dyn_cast<CXXRecordDecl>(&Record)) {
    Into.IsDynamic = Class->isDynamicClass();
    Into.IsTrivial = Class->hasTrivialDestructor() &&
                     !Class->hasNonTrivialCopyConstructor() &&
                     !Class->hasNonTrivialMoveConstructor();
    Into.Fields = basesOf(*Class);
  }
  llvm::append_range(Into.Fields, fieldsOf(Record));
  // Members that share an offset keep their order.
  std::list<FieldSpec> Sorted(Into.Fields.begin(), Into.Fields.end());
  Sorted.sort([](const auto &A, const auto &B) { return A.Offset < B.Offset; });
  Into.Fields.assign(Sorted.begin(), Sorted.end());
  Into.Library = libraryName(Record);
  if (!Into.Library.empty())
    addArguments(cast<ClassTemplateSpecializationDecl>(Record)
                     .getTemplateArgs()
                     .asArray(),
                 Into);
}

void TypeTable::addArguments(ArrayRef<TemplateArgument> Arguments,
                             TypeSpec &Into) {
  for (const TemplateArgument &Argument : Arguments)
    if (Argument.getKind() == TemplateArgument::Type)
      Into.Arguments.push_back(idOf(Argument.getAsType()));
    else if (Argument.getKind() == TemplateArgument::Pack)
      addArguments(Argument.pack_elements(), Into);
}

/// Empty bases hold no bytes, and are left out.
std::vector<FieldSpec> TypeTable::basesOf(const CXXRecordDecl &Class) {
  const ASTRecordLayout &Layout = AST.getASTRecordLayout(&Class);
  std::vector<FieldSpec> Fields;
  auto Add = [&](const CXXBaseSpecifier &Base) {
    const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
    if (Parent->isEmpty())
      return;
    const CharUnits Offset = Base.isVirtual()
                                 ? Layout.getVBaseClassOffset(Parent)
                                 : Layout.getBaseClassOffset(Parent);
    Fields.push_back({.Offset = uint64_t(Offset.getQuantity()),
                      .Type = idOf(Base.getType()),
                      .IsVirtualBase = Base.isVirtual(),
                      .IsBase = true});
  };
  for (const CXXBaseSpecifier &Base : Class.bases())
    if (!Base.isVirtual())
      Add(Base);
  llvm::for_each(Class.vbases(), Add);
  return Fields;
}

std::vector<FieldSpec> TypeTable::fieldsOf(const RecordDecl &Record) {
  const ASTRecordLayout &Layout = AST.getASTRecordLayout(&Record);
  std::vector<FieldSpec> Fields;
  for (const FieldDecl *Field : Record.fields()) {
    if (Field->isZeroSize(AST) || Field->isUnnamedBitField())
      continue;
    const uint64_t Bit = Layout.getFieldOffset(Field->getFieldIndex());
    FieldSpec Described{Field->getNameAsString(), Bit / AST.getCharWidth(),
                        idOf(Field->getType())};
    if (Field->isBitField()) {
      Described.FirstBit = Bit % AST.getCharWidth();
      // C++ allows more bits than the type has, and pads with them.
      Described.Width = std::min(
          unsigned(
              Field->getBitWidth()->EvaluateKnownConstInt(AST).getZExtValue()),
          AST.getIntWidth(Field->getType()));
    }
    Fields.push_back(std::move(Described));
  }
  return Fields;
}

} // namespace checkdp
