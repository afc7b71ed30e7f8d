// Describes Clang's types in the terms of the specification.

#ifndef CHECKDP_ANNOTATE_AST_TYPES_H
#define CHECKDP_ANNOTATE_AST_TYPES_H

#include "pass/spec/Spec.h"
#include "clang/AST/TypeOrdering.h"
#include "llvm/ADT/DenseMap.h"

namespace checkdp {

/// With its namespaces and classes, as far as they have names.
std::string sourceName(const clang::NamedDecl &D);

/// In bytes. Zero for a type that has no constant size.
int64_t sizeIfKnown(const clang::ASTContext &AST, clang::QualType Type);

class TypeTable {
public:
  TypeTable(const clang::ASTContext &AST, std::vector<TypeSpec> &Types)
      : AST(AST), Types(Types) {}

  /// Adds the type, and all that it refers to, unless it is there already.
  TypeId idOf(clang::QualType Type);

private:
  TypeSpec describe(clang::QualType Type);
  std::vector<FieldSpec> fieldsOf(const clang::RecordDecl &Record);

  const clang::ASTContext &AST;
  std::vector<TypeSpec> &Types;
  llvm::DenseMap<clang::QualType, TypeId> Known;
};

} // namespace checkdp

#endif
