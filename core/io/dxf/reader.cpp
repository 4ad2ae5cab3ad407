#include "core/io/dxf/format.h"

#include "core/base/size_limits.h"
#include "core/io/drawing/group.h"
#include "core/io/dxf/entities.h"
#include "core/io/dxf/styles.h"
#include "core/io/dxf/transparency.h"
#include "core/io/text/encoding.h"

#include <map>
#include <utility>

namespace spanwise {
namespace {

/// An entity, followed by its vertices if it has any.
using Entity = std::vector<DxfRecord>;

struct Block {
    DxfRecord head;
    std::vector<Entity> entities;
    std::shared_ptr<const Group> group;
    bool beingRead = false;
};

class DxfReader {
public:
    explicit DxfReader(ReadJob& job) : job_(job), styles_(job.report) {}

    Scene read() {
        const QByteArray bytes = DxfRecords::isBinary(viewOf(job_.bytes)) ? job_.bytes : narrowText(job_.bytes);
        DxfRecords records(viewOf(bytes));
        for (DxfRecord record; records.next(record);) {
            job_.progress.reach(records.offset(), bytes.size());
            take(std::move(record));
        }
        if (const bool cutOff = records.isCutOff() || !section_.empty(); cutOff && !pending_.empty())
            job_.report.skipped("the last entity, because the file is cut off",
                                std::exchange(pending_, {}).front().place);
        else if (cutOff)
            job_.report.skipped("the end of the file, which is cut off");
        finishEntity();
        for (const char* name : {"*model_space", "$model_space"})
            if (const auto model = blocks_.find(name); model != blocks_.end())
                waiting_.insert(waiting_.end(), model->second.entities.begin(), model->second.entities.end());
        for (const Entity& entity : waiting_)
            addEntity(model_, entity, 0);
        const auto inherit = [this](Attributes& own, const Attributes& insert) { styles_.inherit(own, insert); };
        Scene scene{styles_.scene(), model_.expand(Affine::Identity(), inherit, job_.progress).shapes};
        multiplyOutOpacities(scene, job_.report);
        for (const auto& [dictionary, place] : insertDictionaries_)
            if (clipping_.contains(dictionary))
                job_.report.skipped("the clipping of an insert; its block is read whole", place);
        if (hasInserts_)
            scene.leftOut.emplace_back("blocks; their curves stand on their own");
        return scene;
    }

private:
    std::string blockName(const DxfRecord& record) const { return styles_.keyOf(record.text(2)); }

    void take(DxfRecord record) {
        if (record.type == "VERTEX" && !pending_.empty() && pending_.front().type == "POLYLINE") {
            pending_.push_back(std::move(record));
            return checkPointCount(std::ssize(pending_));
        }
        finishEntity();
        if (section_ == "header" && (isDxfCurve(record.type) || record.type == "INSERT" || record.type == "BLOCK"))
            section_.clear();
        if (record.type.empty() || record.type == "SECTION" || record.type == "ENDSEC" || record.type == "EOF") {
            section_ = record.type == "SECTION" ? lowered(record.text(2)) : "";
            block_ = nullptr;
            styles_.readHeader(record);
        } else if (section_ == "tables") {
            styles_.readTableEntry(record);
        } else if (record.type == "DICTIONARY") {
            const auto isFilter = [](const DxfTag& tag) { return tag.code == 3 && trimmed(tag.text) == "ACAD_FILTER"; };
            if (std::ranges::any_of(record.tags, isFilter))
                clipping_.insert(lowered(record.text(5)));
        } else if (!section_.empty() && section_ != "entities" && section_ != "blocks") {
            return;
        } else if (record.type == "BLOCK") {
            const std::string name = blockName(record);
            block_ = &(blocks_[name] = {std::move(record)});
        } else if (record.type == "ENDBLK") {
            block_ = nullptr;
        } else if (record.type != "SEQEND") {
            pending_.push_back(std::move(record));
        }
    }

    void finishEntity() {
        if (pending_.empty())
            return;
        Entity entity = std::exchange(pending_, {});
        // An INSERT may precede its block. It and all later entities are then deferred, to keep the order of shapes.
        const bool early = entity.front().type == "INSERT" && !blocks_.contains(blockName(entity.front()));
        if (block_)
            block_->entities.push_back(std::move(entity));
        else if (early || !waiting_.empty())
            waiting_.push_back(std::move(entity));
        else
            addEntity(model_, entity, 0);
    }

    void addEntity(Group& group, const Entity& entity, int depth) {
        const DxfRecord& record = entity.front();
        job_.progress.check();
        try {
            if (depth == 0 && record.integer(67) == 1)
                job_.report.skipped("an entity in paper space", record.place);
            else if (record.type == "INSERT")
                addInsert(group, record, depth);
            else if (isDxfCurve(record.type))
                group.add(styles_.attributesOf(record), readDxfCurve(entity, job_.report));
            else
                job_.report.skipped("an entity of type " + excerpt(record.type) + ", which is not read", record.place);
        } catch (const LimitError& error) {
            throw depth > 0 ? error : LimitError(record.place + ": " + error.what());
        } catch (const Error& error) {
            job_.report.skipped(message(record.type, ": ", error.what()), record.place);
        }
    }

    void addInsert(Group& group, const DxfRecord& record, int depth) {
        const auto found = blocks_.find(blockName(record));
        if (found == blocks_.end())
            fail("there is no block ", excerpt(record.text(2)));
        Block& block = found->second;
        if ((block.head.integer(70) & 4) != 0 && block.entities.empty())
            fail("the block ", excerpt(record.text(2)), " is in another file");
        if (block.beingRead)
            throw LimitError("the block " + excerpt(record.text(2)) +
                             " inserts itself, which would nest it past the limit of 256 levels");
        checkNesting(depth + 1);
        if (!block.group) {
            Group contents;
            block.beingRead = true;
            for (const Entity& entity : block.entities)
                addEntity(contents, entity, depth + 1);
            block.beingRead = false;
            block.group = std::make_shared<const Group>(std::move(contents));
        }
        // The spacing of an array rotates with the INSERT, but does not scale with it.
        const Affine turned =
            compose(objectToWorld(record), compose(translation(record.point(10)), rotation(record.number(50))));
        const Affine scaled = compose(scaling({record.number(41, 1), record.number(42, 1), record.number(43, 1)}),
                                      translation(-block.head.point(10)));
        const auto count = [&](int code, int spacing) {
            return record.number(spacing) == 0 ? 1 : std::max(record.integer(code, 1), 1);
        };
        hasInserts_ = hasInserts_ || block.group->shapeCount() > 0;
        if (record.find(360))
            insertDictionaries_[lowered(record.text(360))] = record.place;
        group.add(block.group, compose(turned, scaled), styles_.attributesOf(record),
                  {count(70, 44), count(71, 45), turned.col(0) * record.number(44), turned.col(1) * record.number(45)});
    }

    ReadJob& job_;
    /// Empty outside any section, where the entities of a file without sections are read.
    std::string section_;
    DxfStyles styles_;
    /// By handle: the extension dictionaries of INSERTs, with their places; and the dictionaries with an ACAD_FILTER.
    std::map<std::string, std::string> insertDictionaries_;
    std::set<std::string> clipping_;
    bool hasInserts_ = false;
    std::map<std::string, Block> blocks_;
    Block* block_ = nullptr;
    Entity pending_;
    std::vector<Entity> waiting_;
    Group model_;
};

} // namespace

Scene readDxf(ReadJob& job) {
    return DxfReader(job).read();
}

} // namespace spanwise
