#include "dxf_format.h"

#include "dxf_spline.h"
#include "size_limits.h"
#include "text.h"

namespace spanwise {

Scene readDxf(ReadJob& job) {
    const QByteArray bytes = DxfRecords::isBinary(viewOf(job.bytes)) ? job.bytes : decodeText(job.bytes);
    DxfRecords records(viewOf(bytes));
    Scene scene;
    std::string section = "ENTITIES";
    for (DxfRecord record; records.next(record);) {
        job.progress.reach(records.offset(), bytes.size());
        if (record.type == "SECTION")
            section = record.text(2);
        else if (section != "ENTITIES" || record.type == "ENDSEC" || record.type == "EOF")
            continue;
        else if (record.type != "SPLINE" || record.integer(67) == 1)
            job.report.skipped(excerpt(record.type) + " entity, which is not a spline in model space", record.place);
        else
            try {
                scene.add({}, readDxfSpline(record, job.report));
            } catch (const LimitError&) {
                throw;
            } catch (const Error& error) {
                job.report.skipped(message(record.type, ": ", error.what()), record.place);
            }
    }
    return scene;
}

} // namespace spanwise
