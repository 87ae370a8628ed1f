/* png_to_ppm FILE: decodes a PNG to standard output, for the Python tests. */
#include <stdio.h>

#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_PNG
#include <stb_image.h>

int main(int argc, char **argv) {
    int width = 0;
    int height = 0;
    stbi_uc *rgb = argc == 2 ? stbi_load(argv[1], &width, &height, NULL, 3) : NULL;
    if (!rgb) {
        fputs("png_to_ppm: not a PNG\n", stderr);
        return 1;
    }
    printf("P6 %d %d 255\n", width, height);
    fwrite(rgb, 3, (size_t)width * (size_t)height, stdout);
    stbi_image_free(rgb);
    return 0;
}
