#define sum product
