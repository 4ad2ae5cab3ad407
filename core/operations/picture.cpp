#include "core/operations/families.h"

#include "core/base/message.h"

#include <iomanip>

namespace spanwise {
namespace {

template <double Picture::*Field>
std::string ofPicture(const SceneState& state) {
    return message(std::setprecision(8), state.scene.picture.value_or(Picture()).*Field);
}

Scene placePicture(Scene scene, const Arguments& arguments) {
    Picture& picture = *scene.picture;
    picture.left = arguments.optionalNumber("left").value_or(picture.left);
    picture.top = arguments.optionalNumber("top").value_or(picture.top);
    picture.opacity = arguments.optionalNumber("opacity").value_or(picture.opacity);
    const double width = arguments.optionalNumber("width").value_or(picture.width);
    picture = picture.scaled(width / picture.width, {picture.left, picture.top, 0});
    picture.width = width;
    return scene;
}

} // namespace

std::vector<Operation> pictureOperations() {
    return {
        {.id = "place-picture",
         .title = "&Place Picture",
         .tip = "Set the picture's place, size and opacity; with no shape selected, Shift+T gives it handles",
         .parameters = {lengthParameter("left", "Left", "The x of its left edge", ofPicture<&Picture::left>),
                        lengthParameter("top", "Top", "The y of its top edge", ofPicture<&Picture::top>),
                        lengthParameter("width", "Width", "The height follows", ofPicture<&Picture::width>),
                        opacityParameter(ofPicture<&Picture::opacity>)},
         .run = placePicture,
         .group = Menu::Picture},
        {.id = "remove-picture",
         .title = "&Remove Picture",
         .tip = "Take the picture out of the document",
         .run =
             [](Scene scene, const Arguments&) {
                 scene.picture.reset();
                 return scene;
             },
         .group = Menu::Picture},
    };
}

} // namespace spanwise
