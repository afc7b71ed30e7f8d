// Reads the layout of types from Clang.

#include "annotate/ast/Types.h"
#include "annotate/ast/Compat.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/RecordLayout.h"

using namespace clang;

namespace checkdp {

std::string sourceName(const NamedDecl &D) {
  PrintingPolicy Policy = D.getASTContext().getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  std::string Name;
  llvm::raw_string_ostream Stream(Name);
  D.printQualifiedName(Stream, Policy);
  return Name;
}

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

TypeSpec TypeTable::describe(QualType Type) {
  // With its namespaces, so that a reproducer can name it from outside them.
  PrintingPolicy Policy = AST.getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  compat::qualifyFully(Policy);
  TypeSpec Result{TypeSpec::Opaque, Type.getAsString(Policy)};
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
  } else if (Type->isStructureOrClassType()) {
    Result.Kind = TypeSpec::Struct;
    Result.Fields = fieldsOf(*Type->getAsRecordDecl()->getDefinition());
  }
  return Result;
}

std::vector<FieldSpec> TypeTable::fieldsOf(const RecordDecl &Record) {
  const ASTRecordLayout &Layout = AST.getASTRecordLayout(&Record);
  std::vector<FieldSpec> Fields;
  if (const auto *Class = dyn_cast<CXXRecordDecl>(&Record))
    for (const CXXBaseSpecifier &Base : Class->bases()) {
      const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl();
      if (!Base.isVirtual() && !Parent->isEmpty())
        Fields.push_back(
            {"", uint64_t(Layout.getBaseClassOffset(Parent).getQuantity()),
             idOf(Base.getType())});
    }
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
