#include "app/cad/iges_structure.h"

#include "app/cad/iges_instances.h"
#include "app/cad/iges_losses.h"
#include "app/cad/iges_offsets.h"
#include "core/base/size_limits.h"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRep_Builder.hxx>
#include <IGESBasic_Group.hxx>
#include <IGESBasic_SingleParent.hxx>
#include <IGESData_TransfEntity.hxx>
#include <IGESDraw_CircArraySubfigure.hxx>
#include <IGESDraw_RectArraySubfigure.hxx>
#include <IGESGeom_BSplineSurface.hxx>
#include <IGESSolid_Face.hxx>
#include <IGESToBRep.hxx>
#include <Interface_Check.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Static.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>

#include <Eigen/LU>

#include <set>

namespace spanwise {
namespace {

/// Whether the entities that it refers to are drawn as its parts. Most associativities (type 402) only mention them.
bool ownsItsReferences(const IgesEntity& entity) {
    return entity->TypeNumber() != 402 || entity->IsKind(STANDARD_TYPE(IGESBasic_Group)) ||
           entity->IsKind(STANDARD_TYPE(IGESBasic_SingleParent));
}

bool isDefinition(const IgesEntity& entity) {
    return entity->TypeNumber() == 308 || entity->TypeNumber() == 320;
}

bool isRigid(const Affine& map) {
    // Files print matrices no more exactly.
    constexpr double slack = 1e-5;
    const Eigen::Matrix3d linear = map.leftCols<3>();
    return (linear.transpose() * linear).isIdentity(slack) && linear.determinant() > 0;
}

TopoDS_Shape compoundOf(const std::vector<TopoDS_Shape>& shapes) {
    TopoDS_Compound compound;
    const BRep_Builder builder;
    builder.MakeCompound(compound);
    for (const TopoDS_Shape& shape : shapes)
        if (!shape.IsNull())
            builder.Add(compound, shape);
    return compound;
}

class IgesStructure {
public:
    IgesStructure(const IGESData_IGESModel& model, const Interface_Graph& graph, ShapeSource& source, Report& report)
        : model_(model), graph_(graph), source_(source), report_(report), unit_(model.GlobalSection().UnitValue()) {}

    std::vector<TopoDS_Shape> shapes() {
        const std::vector<IgesEntity> roots = findRoots();
        offsets_ = resolveOffsets(model_, graph_, report_);
        std::vector<TopoDS_Shape> shapes;
        for (const IgesEntity& root : roots)
            if (const TopoDS_Shape shape = isDefinition(root) ? TopoDS_Shape() : shapeOf(root, 0); !shape.IsNull())
                shapes.push_back(shape);
        const bool onlyDefinitions = shapes.empty();
        for (const IgesEntity& root : roots)
            if (isDefinition(root) && onlyDefinitions) {
                report_.assumed("the file only defines subfigures, so each is shown once", entityPlace(model_, root));
                shapes.push_back(shapeOf(root, 0));
            } else if (isDefinition(root)) {
                report_.skipped("a subfigure that is defined but never placed", entityPlace(model_, root));
            }
        return shapes;
    }

private:
    Interface_EntityIterator referencesOf(const IgesEntity& entity) const {
        Interface_EntityIterator references = graph_.Shareds(entity);
        // OpenCASCADE's graph lacks the base of a circular array, and of any faulty one.
        if (const auto array = Handle(IGESDraw_RectArraySubfigure)::DownCast(entity))
            references.AddItem(array->BaseEntity());
        if (const auto array = Handle(IGESDraw_CircArraySubfigure)::DownCast(entity))
            references.AddItem(array->BaseEntity());
        references.Start();
        return references;
    }

    /// The entities that no other one owns.
    std::vector<IgesEntity> findRoots() {
        std::vector<bool> owned(model_.NbEntities() + 1);
        for (int i = 1; i <= model_.NbEntities(); ++i)
            if (ownsItsReferences(model_.Entity(i)))
                for (Interface_EntityIterator used = referencesOf(model_.Entity(i)); used.More(); used.Next())
                    owned[model_.Number(used.Value())] = true;
        std::vector<IgesEntity> roots;
        for (int i = 1; i <= model_.NbEntities(); ++i)
            if (!owned[i])
                roots.push_back(model_.Entity(i));
        reportCycles(roots);
        return roots;
    }

    /// Reports the entities that no root reaches, because they are owned only by a cycle.
    void reportCycles(std::vector<IgesEntity> pending) {
        std::set<Entity> reached(pending.begin(), pending.end());
        while (!pending.empty()) {
            Interface_EntityIterator used = referencesOf(pending.back());
            for (pending.pop_back(); used.More(); used.Next())
                if (reached.insert(used.Value()).second)
                    pending.push_back(IgesEntity::DownCast(used.Value()));
        }
        for (int i = 1; i <= model_.NbEntities(); ++i)
            if (!reached.contains(model_.Value(i)))
                report_.skipped("an entity that is only used by a ring of entities that contain each other",
                                entityPlace(model_, model_.Value(i)));
    }

    TopoDS_Shape shapeOf(const IgesEntity& entity, int depth) {
        if (entity.IsNull())
            return {};
        if (const auto known = shapes_.find(entity); known != shapes_.end())
            return known->second;
        checkNesting(depth);
        if (!open_.insert(entity).second) {
            report_.skipped("a subfigure, an array, a group or a composite curve within itself",
                            entityPlace(model_, entity));
            return {};
        }
        TopoDS_Shape shape = build(entity, depth);
        open_.erase(entity);
        return shapes_[entity] = shape;
    }

    TopoDS_Shape labelled(TopoDS_Shape shape, const IgesEntity& entity) {
        if (!shape.IsNull())
            source_.label(shape, igesLabel(entity));
        return shape;
    }

    TopoDS_Shape build(const IgesEntity& entity, int depth) {
        if (const auto offset = offsets_.find(entity); offset != offsets_.end())
            return labelled(edgesOf(offset->second), entity);
        const bool refused = isTooFaulty(entity, depth);
        if (auto members = refused ? std::nullopt : membersOf(entity)) {
            // A group only names its members, so one that is in several groups still exists once.
            if (depth == 0 && entity->IsKind(STANDARD_TYPE(IGESBasic_Group)) && !entity->HasTransf())
                std::erase_if(*members, [&](const Instances& member) { return !grouped_.insert(member.base).second; });
            if (members->empty())
                return {};
            std::vector<TopoDS_Shape> shapes;
            for (Instances& member : *members) {
                if (member.maps.empty())
                    report_.skipped("an array that shows none of its positions", entityPlace(model_, entity));
                shapes.push_back(placed(shapeOf(member.base, depth + 1), std::move(member.maps)));
            }
            return placed(labelled(compoundOf(shapes), entity), {matrixOf(entity)});
        }
        TopoDS_Shape shape = !refused && IGESToBRep::IsCurveAndSurface(entity) ? converted(entity) : TopoDS_Shape();
        if (shape.IsNull())
            reportUnread(entity, entityPlace(model_, entity), report_);
        return shape;
    }

    /// Whether a faulty entity is left out. Its faults are reported elsewhere in either case.
    bool isTooFaulty(const IgesEntity& entity, int depth) const {
        const int number = model_.Number(entity);
        // A subfigure definition or a group only loses its faulty members.
        if (!model_.IsErrorEntity(number) || entity->TypeNumber() == 308 ||
            entity->IsKind(STANDARD_TYPE(IGESBasic_Group)))
            return false;
        // A faulty face is better than a hole in a group.
        if (IGESToBRep::IsCurveAndSurface(entity))
            return depth == 0;
        const Handle(Interface_Check) faults = model_.Check(number, true);
        return faults->NbFails() != 1 || !isMissingListFlag(tidyName(faults->Fail(1)));
    }

    /// OpenCASCADE drops or misplaces most entities under a matrix that scales or mirrors.
    TopoDS_Shape converted(const IgesEntity& entity) {
        const Affine map = matrixOf(entity);
        if (isRigid(map))
            return source_.transfer(entity);
        const Handle(IGESData_TransfEntity) matrix = entity->Transf();
        entity->InitTransf(nullptr);
        const TopoDS_Shape shape = source_.transfer(entity);
        entity->InitTransf(matrix);
        return placed(shape, {map});
    }

    TopoDS_Shape edgesOf(const std::vector<Handle(Geom_BSplineCurve)>& splines) const {
        std::vector<TopoDS_Shape> edges;
        edges.reserve(splines.size());
        for (const Handle(Geom_BSplineCurve) & spline : splines)
            edges.push_back(
                BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)::DownCast(spline->Scaled(gp_Pnt(), unit_))).Edge());
        return edges.size() > 1 ? compoundOf(edges) : edges.empty() ? TopoDS_Shape() : edges[0];
    }

    TopoDS_Shape placed(const TopoDS_Shape& shape, std::vector<Affine> maps) {
        if (shape.IsNull() || (maps.size() == 1 && maps[0] == translation(Point::Zero())))
            return shape;
        copies_ += static_cast<double>(maps.size());
        checkPointCount(2 * copies_);
        for (Affine& map : maps)
            map.col(3) *= unit_;
        return source_.placeholderFor({[shape] { return shape; }, std::move(maps)});
    }

    const IGESData_IGESModel& model_;
    const Interface_Graph& graph_;
    ShapeSource& source_;
    Report& report_;
    double unit_;
    OffsetCurves offsets_;
    std::map<IgesEntity, TopoDS_Shape> shapes_;
    /// The entities being built, for finding cycles.
    std::set<IgesEntity> open_;
    /// The members of the outermost groups so far.
    std::set<IgesEntity> grouped_;
    double copies_ = 0;
};

} // namespace

EntityLabel igesLabel(const Entity& item) {
    const auto entity = Handle(IGESData_IGESEntity)::DownCast(item);
    if (entity.IsNull())
        return {};
    // A subordinate entity is often blanked although its parent is visible.
    EntityLabel label{.name = entity->HasName() ? tidyName(entity->NameValue()) : "",
                      .hidden = entity->BlankStatus() == 1 && entity->SubordinateStatus() == 0};
    // OpenCASCADE stores the second and the third number of the range under each other's names.
    if (const auto surface = Handle(IGESGeom_BSplineSurface)::DownCast(entity))
        label.range = FaceRange{surface->UMin(), surface->VMin(), surface->UMax(), surface->VMax()};
    if (const auto face = Handle(IGESSolid_Face)::DownCast(entity))
        label.withinOneLoop = face->HasOuterLoop() && face->NbLoops() == 1;
    return label;
}

std::vector<TopoDS_Shape> igesShapes(const IGESData_IGESModel& model, const Interface_Graph& graph, ShapeSource& source,
                                     Report& report) {
    // Let OpenCASCADE try faulty entities, since `isTooFaulty` decides which to leave out.
    Interface_Static::SetIVal("read.iges.faulty.entities", 1);
    return IgesStructure(model, graph, source, report).shapes();
}

} // namespace spanwise
