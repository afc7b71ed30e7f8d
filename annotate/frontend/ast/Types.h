// Describes Clang's types in the terms of the specification.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_TYPES_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_TYPES_H

#include "pass/spec/Spec.h"
#include "clang/AST/TemplateBase.h"
#include "clang/AST/TypeOrdering.h"
#include "llvm/ADT/DenseMap.h"

namespace llvm {
class DataLayout;
class Type;
} // namespace llvm

namespace checkdp {

/// In bytes. Zero for a type that has no constant size.
int64_t sizeIfKnown(const clang::ASTContext &AST, clang::QualType Type);

class TypeTable {
public:
  TypeTable(const clang::ASTContext &AST, std::vector<TypeSpec> &Types)
      : AST(AST), Types(Types) {}

  /// Adds the type, and all that it refers to, unless it is there already.
  TypeId idOf(clang::QualType Type);

  /// For what the compiler makes and no declaration describes.
  TypeId idOf(llvm::Type &Type, const llvm::DataLayout &Layout);

private:
  TypeSpec describe(clang::QualType Type);
  void describeRecord(const clang::RecordDecl &Record, TypeSpec &Into);
  void addArguments(llvm::ArrayRef<clang::TemplateArgument> Arguments,
                    TypeSpec &Into);
  std::vector<FieldSpec> basesOf(const clang::CXXRecordDecl &Class);
  std::vector<FieldSpec> fieldsOf(const clang::RecordDecl &Record);

  const clang::ASTContext &AST;
  std::vector<TypeSpec> &Types;
  llvm::DenseMap<clang::QualType, TypeId> Known;
  llvm::DenseMap<llvm::Type *, TypeId> KnownInIR;
};

} // namespace checkdp

#endif
