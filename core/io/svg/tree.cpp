#include "core/io/svg/tree.h"

#include "core/base/message.h"
#include "core/base/size_limits.h"
#include "core/base/text.h"
#include "core/io/svg/xml_text.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

#include <algorithm>

namespace spanwise {
namespace {

/// Each element copies the list of SVG's prefixes, so its length is limited.
constexpr qsizetype mostPrefixes = 64;
// Qt limits the expansion of each entity by itself. All references share this many characters, within these bounds.
constexpr qsizetype entityAllowance = 32 << 20;
constexpr qsizetype leastEntityLimit = 16;
constexpr qsizetype mostEntityLimit = 1 << 20;

/// The prefixes that stand for SVG's namespace at an element. The empty one does, unless the file says otherwise.
QStringList prefixesAt(const QXmlStreamReader& xml, QStringList prefixes) {
    for (const QXmlStreamAttribute& attribute : xml.attributes()) {
        const QStringView name = attribute.qualifiedName();
        if (name != u"xmlns" && !name.startsWith(u"xmlns:"))
            continue;
        const QString prefix = name.mid(6).toString();
        prefixes.removeAll(prefix);
        if (attribute.value() == QLatin1String(svgNamespace.data(), svgNamespace.size()) &&
            prefixes.size() < mostPrefixes)
            prefixes.append(prefix);
    }
    return prefixes;
}

SvgElement elementAt(const QXmlStreamReader& xml, const QStringList& prefixes) {
    const QStringView tag = xml.qualifiedName();
    const qsizetype colon = tag.indexOf(':');
    const std::string local = tag.mid(colon + 1).toString().toStdString();
    SvgElement element{prefixes.contains(tag.left(std::max<qsizetype>(colon, 0))) ? local
                                                                                  : std::string(foreignPrefix) + local,
                       xml.lineNumber()};
    for (const QXmlStreamAttribute& attribute : xml.attributes()) {
        const QStringView name = attribute.qualifiedName();
        element.attributes.try_emplace(name.endsWith(u":href") ? "xlink:href" : name.toString().toStdString(),
                                       attribute.value().toString().toStdString());
    }
    return element;
}

/// The sheet that <?xml-stylesheet …?> links, unless it is an alternate sheet or lies in this file.
std::optional<SvgStyleSource> sheetLinkedBy(const QString& instruction, long long line) {
    const auto value = [&](const char* name) {
        const QRegularExpression setting(QStringLiteral(R"(\b%1\s*=\s*("[^"]*|'[^']*))").arg(QLatin1String(name)));
        return setting.match(instruction).captured(1).mid(1).toStdString();
    };
    if (value("alternate") == "yes" || value("href").starts_with('#'))
        return std::nullopt;
    return SvgStyleSource{value("href"), value("media"), line, true};
}

/// The sheet of a <style> element, whose text the caller fills in, or of XHTML's <link>.
std::optional<SvgStyleSource> sheetOf(const SvgElement& element) {
    const bool linked = element.tag == "link" || element.tag == "foreign:link";
    if (!linked && element.tag != "style" && element.tag != "foreign:style")
        return std::nullopt;
    const std::string kind = lowered(element[linked ? "rel" : "type"]);
    if (linked ? kind.find("stylesheet") == std::string::npos : !kind.empty() && !kind.starts_with("text/css"))
        return std::nullopt;
    return SvgStyleSource{linked ? std::string(linkOf(element)) : "", std::string(element["media"]), element.line,
                          linked};
}

} // namespace

std::string_view SvgElement::operator[](std::string_view name) const {
    const auto found = attributes.find(name);
    return found == attributes.end() ? std::string_view() : trimmed(found->second);
}

const SvgElement* SvgTree::referredBy(std::string_view link) const {
    if (!link.starts_with('#'))
        return nullptr;
    link.remove_prefix(1);
    auto found = ids.find(link);
    // A link is a URL, in which "%20" stands for a space.
    if (found == ids.end())
        found = ids.find(QByteArray::fromPercentEncoding(QByteArray(link.data(), std::ssize(link))).toStdString());
    return found == ids.end() ? nullptr : &elements[found->second];
}

SvgTree::SvgTree(const QByteArray& bytes, Report& report, Progress& progress) {
    const QString text = QString::fromUtf8(decodeXml(bytes, report));
    const qsizetype start = std::max<qsizetype>(text.indexOf('<'), 0);
    const qsizetype blankLines = QStringView(text).left(start).count('\n');
    QXmlStreamReader xml(QStringView(text).left(start).trimmed().isEmpty() ? text.mid(start) : text);
    xml.setNamespaceProcessing(false);
    qsizetype references = text.count('&');
    for (const char* builtIn : {"&#", "&lt;", "&gt;", "&amp;", "&quot;", "&apos;"})
        references -= text.count(builtIn);
    xml.setEntityExpansionLimit(
        static_cast<int>(std::clamp(entityAllowance / (1 + references), leastEntityLimit, mostEntityLimit)));

    std::vector<std::size_t> open;
    // The element whose text is the last of `styles`.
    std::optional<std::size_t> styleElement;
    std::map<std::size_t, std::string> titles;
    std::vector<QStringList> prefixes{{"", "svg"}};
    while (!xml.atEnd()) {
        progress.reach(static_cast<double>(xml.characterOffset()), static_cast<double>(text.size()));
        const auto token = xml.readNext();
        if (token == QXmlStreamReader::StartElement) {
            within([&] { return linePlace(xml.lineNumber()); },
                   [&] {
                       checkNesting(std::ssize(open));
                       checkPointCount(std::ssize(elements));
                   });
            const std::size_t parent = open.empty() ? 0 : open.back();
            if (!open.empty())
                elements[parent].children.push_back(elements.size());
            open.push_back(elements.size());
            prefixes.push_back(prefixesAt(xml, prefixes.back()));
            // Some writers misspell the namespace of the whole drawing.
            if (elements.empty() && xml.qualifiedName() == u"svg")
                prefixes.back().append("");
            elements.push_back(elementAt(xml, prefixes.back()));
            elements.back().line += blankLines;
            elements.back().parent = parent;
            if (auto sheet = sheetOf(elements.back())) {
                styleElement = sheet->linked ? std::nullopt : std::optional(open.back());
                styles.push_back(std::move(*sheet));
            }
        } else if (token == QXmlStreamReader::ProcessingInstruction && elements.empty() &&
                   xml.processingInstructionTarget() == u"xml-stylesheet") {
            if (auto sheet = sheetLinkedBy(xml.processingInstructionData().toString(), xml.lineNumber() + blankLines))
                styles.push_back(std::move(*sheet));
        } else if (token == QXmlStreamReader::EndElement) {
            open.pop_back();
            prefixes.pop_back();
        } else if (token == QXmlStreamReader::Characters && open.size() > 1) {
            SvgElement& holder = elements[open.back()];
            holder.hasText = true;
            if (styleElement == open.back() || holder.tag == "title")
                (holder.tag == "title" ? titles[holder.parent] : styles.back().text) +=
                    xml.text().toString().toStdString();
        }
    }
    if (xml.hasError())
        fail(linePlace(xml.lineNumber() + blankLines), ": not valid XML: ", xml.errorString().toStdString());
    if (elements.empty() || elements.front().tag != "svg")
        fail("this XML file is not an SVG drawing");

    for (auto& [element, title] : titles)
        elements[element].title = std::move(title);
    textSize = text.size();
    for (std::size_t i = 0; i < elements.size(); ++i) {
        const SvgElement& element = elements[i];
        if (!element["id"].empty())
            ids.try_emplace(std::string(element["id"]), i);
    }
}

} // namespace spanwise
